package org.barcast.mailbox;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Checks;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.Limits;

/** A message as the bytes of a request or reply file. */
public final class MailboxFile {
    static final int VERSION = 1;
    static final int LARGEST = Limits.MESSAGE_BYTES + 1024;

    private static final int MAGIC = 'B' | 'C' << 8 | 'M' << 16 | 'B' << 24;
    private static final int HEADER = 12;

    private MailboxFile() {}

    public static byte[] encode(List<byte[]> frames) {
        ByteBuffer out = ByteBuffer.allocate(HEADER
                        + frames.stream()
                                .mapToInt(frame -> Integer.BYTES + frame.length)
                                .sum())
                .order(ByteOrder.LITTLE_ENDIAN);
        out.putInt(MAGIC).putInt(VERSION).putInt(frames.size());
        frames.forEach(frame -> out.putInt(frame.length).put(frame));
        return out.array();
    }

    public static List<byte[]> decode(byte[] file) {
        ByteBuffer in = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
        if (in.remaining() < HEADER || in.getInt() != MAGIC) {
            throw damaged("does not start like one");
        }
        int version = in.getInt();
        if (version != VERSION) {
            throw new BarcastException(
                    ErrorCode.UNSUPPORTED_VERSION,
                    "The mailbox file has version " + version + ", but this server reads version " + VERSION
                            + ". Install the same Barcast release on both sides");
        }
        int count = in.getInt();
        Checks.count("frames", Integer.toUnsignedLong(count), 1, Limits.FRAMES);
        List<byte[]> frames = new ArrayList<>();
        while (frames.size() < count) {
            int length = in.remaining() < Integer.BYTES ? -1 : in.getInt();
            if (length < 0 || length > in.remaining()) {
                throw damaged("is cut short");
            }
            byte[] frame = new byte[length];
            in.get(frame);
            frames.add(frame);
        }
        if (in.hasRemaining()) {
            throw damaged("has bytes after its last frame");
        }
        return frames;
    }

    private static BarcastException damaged(String how) {
        return new BarcastException(
                ErrorCode.BAD_VALUE, "The mailbox file " + how + ". Write it under another name, then rename it");
    }
}
