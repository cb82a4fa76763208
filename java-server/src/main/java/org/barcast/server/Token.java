package org.barcast.server;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import org.barcast.runtime.FileRetry;
import org.barcast.spec.BarcastException;

/** The shared secret of a server and its clients. It never shows in text. */
public final class Token {
    private static final int SHORTEST = 8;
    /** ZMTP PLAIN allows 255 bytes, but JeroMQ reads the length as a signed byte. */
    private static final int LONGEST = 127;

    private final String secret;

    private Token(String secret) {
        this.secret = secret;
    }

    public static Token of(String secret) {
        if (!secret.matches("[!-~]{" + SHORTEST + "," + LONGEST + "}")) {
            throw BarcastException.badValue(
                    "--token-file",
                    "must hold one line of " + SHORTEST + " to " + LONGEST
                            + " ASCII letters, digits or signs, without spaces");
        }
        return new Token(secret);
    }

    /** Reads a file as Notepad or PowerShell may have saved it: with a byte-order mark, in UTF-16, with a line end. */
    public static Token read(Path file) {
        try (InputStream in = FileRetry.patiently(() -> Files.newInputStream(file))) {
            String text = new String(in.readNBytes(4096), StandardCharsets.ISO_8859_1);
            return of(text.replaceFirst("^(\\xEF\\xBB\\xBF|\\xFF\\xFE|\\xFE\\xFF)", "")
                    .replace("\0", "")
                    .strip());
        } catch (IOException e) {
            throw BarcastException.badValue(
                    "--token-file", file + " cannot be read. Check that it exists and that you may open it");
        }
    }

    /** For a client's socket. */
    public String reveal() {
        return secret;
    }

    boolean matches(byte[] offered) {
        return MessageDigest.isEqual(offered, secret.getBytes(StandardCharsets.US_ASCII));
    }

    @Override
    public String toString() {
        return "(token)";
    }
}
