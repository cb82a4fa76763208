package org.barcast.files;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file's bytes with their encoding, and the offset at which the text starts, after any byte-order mark. */
record Text(Content content, int start, Charset charset) {
    private static final int SNIFFED_BYTES = 4000;

    /** Refuses what is no text, or is past the {@link SizeLimits}. */
    static Text of(Content content) throws IOException {
        byte[] head = content.head(SNIFFED_BYTES);
        Text unicode = unicode(content, head);
        SizeLimits.check(content);
        return unicode != null ? unicode : new Text(content, 0, isUtf8(content) ? UTF_8 : CodePages.of(head));
    }

    static Text of(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return new Text(() -> new ByteArrayInputStream(bytes), 0, UTF_8);
    }

    Reader open() throws IOException {
        InputStream in = content.open();
        in.skipNBytes(start);
        return new InputStreamReader(in, charset);
    }

    /** Null unless a byte-order mark or the zero bytes of UTF-16 show the encoding. */
    private static @Nullable Text unicode(Content content, byte[] head) {
        for (String name : List.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE", "UTF-8")) {
            Charset charset = Charset.forName(name);
            byte[] mark = "\ufeff".getBytes(charset);
            if (Arrays.equals(head, 0, Math.min(head.length, mark.length), mark, 0, mark.length)) {
                return new Text(content, mark.length, charset);
            }
        }
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (zeros[0] + zeros[1] <= head.length / 8) {
            return null;
        }
        if (Math.min(zeros[0], zeros[1]) > head.length / 32) {
            throw Refusal.of("this is not a text file. Export the bars as CSV: MetaTrader's own history files"
                    + " (.hcc, .hst) cannot be read");
        }
        return new Text(content, 0, zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE);
    }

    private static boolean isUtf8(Content content) throws IOException {
        try (Reader strict = new InputStreamReader(content.open(), UTF_8.newDecoder())) {
            strict.transferTo(Writer.nullWriter());
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }
}
