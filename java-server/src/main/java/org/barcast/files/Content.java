package org.barcast.files;

import java.io.IOException;
import java.io.InputStream;

/** Bytes that can be read from the start any number of times, so that no file has to fit in memory. */
@FunctionalInterface
interface Content {
    InputStream open() throws IOException;

    default byte[] head(int length) throws IOException {
        try (InputStream in = open()) {
            return in.readNBytes(length);
        }
    }
}
