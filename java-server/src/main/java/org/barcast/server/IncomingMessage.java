package org.barcast.server;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.barcast.gate.ExceededLimit;
import org.jspecify.annotations.Nullable;
import zmq.Msg;

/**
 * One message from the ROUTER.
 *
 * @param route the client's identity and any frames that lead the reply back
 * @param payload the bytes that the client sent, as the gate counted them
 */
record IncomingMessage(List<byte[]> route, List<byte[]> body, int payload) {
    /** The longest routing frame that could be taken for JSON: REQ's request id, or a proxy's identity. */
    private static final int LONGEST_ROUTING_FRAME = 5;

    /** Takes the waiting message, if there is one. One that the heap cannot hold is cut short, to be answered busy. */
    static @Nullable IncomingMessage take(Supplier<@Nullable Msg> socket) {
        Msg frame = socket.get();
        if (frame == null) {
            return null;
        }
        List<byte[]> frames = new ArrayList<>();
        frames.add(frame.data());
        int payload = 0;
        boolean whole = true;
        while (frame.hasMore()) {
            frame = requireNonNull(socket.get(), "ZeroMQ delivers all frames of a message or none");
            payload += frame.size();
            whole = whole && copy(frame, frames);
        }
        int bodyStart = bodyStart(frames);
        return new IncomingMessage(
                List.copyOf(frames.subList(0, bodyStart)), frames.subList(bodyStart, frames.size()), payload);
    }

    /** A key that is equal for all messages of one connection. */
    Object client() {
        return ByteBuffer.wrap(route.get(0));
    }

    /** JeroMQ keeps a frame of over 1 MB outside the heap until it is asked for. */
    private static boolean copy(Msg frame, List<byte[]> frames) {
        try {
            frames.add(frame.data());
            return true;
        } catch (OutOfMemoryError e) {
            frames.add(ExceededLimit.MEMORY.marker());
            return false;
        }
    }

    /** After the identity, the frames up to an empty one are the route back, unless the request itself comes first. */
    private static int bodyStart(List<byte[]> message) {
        for (int i = 1; i < message.size() - 1; i++) {
            byte[] frame = message.get(i);
            if (frame.length == 0) {
                return i + 1;
            }
            if (frame.length > LONGEST_ROUTING_FRAME && frame[0] == '{') {
                break;
            }
        }
        return 1;
    }
}
