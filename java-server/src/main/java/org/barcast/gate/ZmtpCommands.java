package org.barcast.gate;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks ZMTP commands (rfc.zeromq.org/spec/23, 24 and 37) and writes them anew, in the one form JeroMQ will see. */
final class ZmtpCommands {
    static final int MORE = 1;
    static final int LONG = 2;
    static final int COMMAND = 4;

    private static final int LONGEST_PING_CONTEXT = 16;
    private static final Set<String> PEERS_OF_A_ROUTER = Set.of("REQ", "DEALER", "ROUTER");

    private ZmtpCommands() {}

    /** READY or INITIATE with the socket type alone. Without the peer's identity, no client can take another's place. */
    static byte[] metadata(String name, ByteBuffer body) throws ProtocolFault {
        String socketType = "";
        try {
            expectName(name, body);
            while (body.hasRemaining()) {
                String property = text(shortField(body));
                byte[] value = field(body, body.getInt());
                if (property.equalsIgnoreCase("Socket-Type")) {
                    socketType = text(value);
                }
            }
        } catch (BufferUnderflowException e) {
            throw new ProtocolFault("a cut " + name + " command");
        }
        if (!PEERS_OF_A_ROUTER.contains(socketType)) {
            throw new ProtocolFault("a socket that is neither REQ nor DEALER");
        }
        ByteBuffer out = putShort(start(name), "Socket-Type");
        return finish(out.putInt(socketType.length()).put(ascii(socketType)));
    }

    static byte[] hello(ByteBuffer body) throws ProtocolFault {
        try {
            expectName("HELLO", body);
            shortField(body);
            byte[] password = shortField(body);
            return finish(putShort(start("HELLO"), "barcast")
                    .put((byte) password.length)
                    .put(password));
        } catch (BufferUnderflowException e) {
            throw new ProtocolFault("a cut HELLO command");
        }
    }

    /** A PING without its time to live, since the server drops nobody for being idle; null for a command to ignore. */
    static byte @Nullable [] afterHandshake(ByteBuffer body) throws ProtocolFault {
        try {
            if (!text(shortField(body)).equals("PING")) {
                return null;
            }
            body.getShort();
            return finish(start("PING")
                    .putShort((short) 0)
                    .put(field(body, Math.min(body.remaining(), LONGEST_PING_CONTEXT))));
        } catch (BufferUnderflowException e) {
            throw new ProtocolFault("a cut command");
        }
    }

    static byte[] frame(int flags, byte[] body) {
        return body.length < 256
                ? ByteBuffer.allocate(2 + body.length)
                        .put((byte) flags)
                        .put((byte) body.length)
                        .put(body)
                        .array()
                : ByteBuffer.allocate(9 + body.length)
                        .put((byte) (flags | LONG))
                        .putLong(body.length)
                        .put(body)
                        .array();
    }

    private static void expectName(String name, ByteBuffer body) throws ProtocolFault {
        if (!text(shortField(body)).equals(name)) {
            throw new ProtocolFault("another command where " + name + " was due");
        }
    }

    private static byte[] shortField(ByteBuffer body) {
        return field(body, Byte.toUnsignedInt(body.get()));
    }

    private static byte[] field(ByteBuffer body, int length) {
        if (length < 0 || length > body.remaining()) {
            throw new BufferUnderflowException();
        }
        byte[] field = new byte[length];
        body.get(field);
        return field;
    }

    private static ByteBuffer start(String name) {
        return putShort(ByteBuffer.allocate(300), name);
    }

    private static ByteBuffer putShort(ByteBuffer out, String text) {
        return out.put((byte) text.length()).put(ascii(text));
    }

    private static byte[] finish(ByteBuffer out) {
        return frame(COMMAND, field(out.flip(), out.remaining()));
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    private static String text(byte[] bytes) {
        return new String(bytes, StandardCharsets.US_ASCII);
    }
}
