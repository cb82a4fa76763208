package org.barcast.gate;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** The bytes with which each side opens a ZMTP 3 connection (rfc.zeromq.org/spec/23). */
public final class Greeting {
    public static final int BYTES = 64;

    private static final int SIGNATURE_END = 9;
    private static final int MAJOR_VERSION = 10;
    private static final int MECHANISM = 12;
    private static final int MECHANISM_END = 32;

    private Greeting() {}

    /** For the mechanism PLAIN, or else NULL. */
    public static byte[] of(boolean plain) {
        return ByteBuffer.allocate(BYTES)
                .put(0, (byte) 0xFF)
                .put(SIGNATURE_END, (byte) 0x7F)
                .put(MAJOR_VERSION, (byte) 3)
                .put(MECHANISM, (plain ? "PLAIN" : "NULL").getBytes(StandardCharsets.US_ASCII))
                .array();
    }

    /** Whether a greeting can have this byte at this place, so that a stranger is known before it has sent them all. */
    public static boolean allows(int place, byte value) {
        return switch (place) {
            case 0 -> value == (byte) 0xFF;
            case SIGNATURE_END -> (value & 1) != 0;
            case MAJOR_VERSION -> value >= 3;
            default -> true;
        };
    }

    public static boolean hasMechanism(byte[] greeting, boolean plain) {
        return Arrays.equals(greeting, MECHANISM, MECHANISM_END, of(plain), MECHANISM, MECHANISM_END);
    }
}
