package org.barcast.calendar;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.ZoneId;
import java.util.Locale;
import org.barcast.spec.Names;
import org.jspecify.annotations.Nullable;

/**
 * One scheduled event. It has no released figure, because none was known beforehand.
 *
 * @param zone the zone that the file gives for {@code time}; null if it gives none
 * @param currency three capital letters; empty in a calendar that names none
 * @param name free of control characters, but otherwise anyone's text
 */
public record Release(
        long time, @Nullable ZoneId zone, long kind, String currency, Importance importance, String name) {
    private static final int LONGEST_NAME = 120;
    private static final int LETTERS = 26;
    /** A kind stays below 2^48, so that a double holds it exactly. */
    private static final int KIND_BITS = 48;

    public Release {
        name = Names.printable(name.substring(0, Math.min(name.length(), LONGEST_NAME)));
    }

    /** The kind of an event that has only its name. It is never 0, which marks an unused place in a reply. */
    static long kindOf(String currency, String name) {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256")
                    .digest((currency + "," + name.toLowerCase(Locale.ROOT)).getBytes(UTF_8));
            return Math.max(1, ByteBuffer.wrap(hash).getLong() >>> (Long.SIZE - KIND_BITS));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    /** The same for releases of one currency and importance, and the same as the MQL5 library's. */
    long group() {
        return 10L * currency.chars().reduce(0, (number, letter) -> LETTERS * number + letter - 'A')
                + importance.number();
    }

    /** Such as "USD Nonfarm Payrolls". */
    public String title() {
        return (currency + " " + name).strip();
    }

    Release at(long otherTime) {
        return new Release(otherTime, null, kind, currency, importance, name);
    }
}
