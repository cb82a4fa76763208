package org.barcast.gate;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.Limits;

/**
 * A limit that a message passed. The gate cuts such a message short and ends it with a marker frame, so that the
 * refusal travels back like any reply, with the request's envelope and id.
 */
public enum ExceededLimit {
    BYTES(
            ErrorCode.LIMIT_EXCEEDED,
            "The message is larger than the limit of " + Limits.MESSAGE_BYTES + " bytes. Send fewer bars at a time"),
    FRAMES(
            ErrorCode.LIMIT_EXCEEDED,
            "The message has more than the limit of " + Limits.FRAMES + " frames. An account may have at most "
                    + Limits.POSITIONS + " positions"),
    MEMORY(
            ErrorCode.BUSY,
            "The server has no memory free for a message this large. Try again, send fewer bars at a time, or give Java more with -Xmx");

    private final ErrorCode code;
    private final String message;

    ExceededLimit(ErrorCode code, String message) {
        this.code = code;
        this.message = message;
    }

    /** Throws if this message was cut short. */
    public static void refuseIfMarked(List<byte[]> frames) {
        for (ExceededLimit exceeded : values()) {
            if (Arrays.equals(frames.get(frames.size() - 1), exceeded.marker())) {
                throw new BarcastException(exceeded.code, exceeded.message);
            }
        }
    }

    /** Its length is no multiple of 8 and it is no JSON, so no valid request ends like this. */
    public byte[] marker() {
        return ("\0overrun " + name()).getBytes(StandardCharsets.US_ASCII);
    }
}
