package org.barcast.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Counts the bytes and lines written to it, keeps none, and refuses at the first that passes a limit. */
final class SizeLimits extends OutputStream {
    static final long FILE_BYTES = 1 << 30;
    static final int LINE_BYTES = 1 << 20;
    static final int LINES = 20_000_000;

    private long bytes;
    private int lineBytes;
    private int lineFeeds;
    private int carriageReturns;

    static void check(Content content) throws IOException {
        try (InputStream in = content.open()) {
            in.transferTo(new SizeLimits());
        }
    }

    /** Packed bytes have no lines, so only their number is checked. */
    static void copy(InputStream in, OutputStream out, boolean packed) throws IOException {
        SizeLimits limits = new SizeLimits();
        long copied = 0;
        for (byte[] chunk = in.readNBytes(LINE_BYTES); chunk.length > 0; chunk = in.readNBytes(LINE_BYTES)) {
            copied += chunk.length;
            checkSize(copied);
            if (!packed) {
                limits.write(chunk);
            }
            out.write(chunk);
        }
    }

    static void checkSize(long size) {
        if (size > FILE_BYTES) {
            throw tooLarge("is larger than the limit of 1 GB, unpacked");
        }
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] chunk, int offset, int length) {
        bytes += length;
        checkSize(bytes);
        for (int i = offset; i < offset + length; i++) {
            if (chunk[i] == '\n') {
                lineFeeds++;
                lineBytes = 0;
            } else if (chunk[i] == '\r') {
                carriageReturns++;
                lineBytes = 0;
            } else if (++lineBytes > LINE_BYTES) {
                throw Refusal.at(
                        lines() + 1L,
                        "the line is longer than the limit of 1 MB. Export the bars as CSV, one on each line");
            }
        }
        if (lines() > LINES) {
            throw tooLarge("has more than the limit of " + Formats.count(LINES, "line"));
        }
    }

    private int lines() {
        return Math.max(lineFeeds, carriageReturns);
    }

    private static RuntimeException tooLarge(String problem) {
        return Refusal.of("the file " + problem + ". Export fewer bars, and bars rather than ticks");
    }
}
