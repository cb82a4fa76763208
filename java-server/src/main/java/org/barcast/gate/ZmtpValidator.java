package org.barcast.gate;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads one client's bytes as ZMTP 3 (rfc.zeromq.org/spec/23) and hands on what is fit for JeroMQ. */
final class ZmtpValidator {
    private enum Stage {
        GREETING,
        HELLO,
        METADATA,
        TRAFFIC
    }

    private static final int WELCOME = 10;
    private static final int LONGEST_COMMAND = 4096;

    private final Consumer<ValidatedMessage> out;
    private final boolean plain;
    private final MessageBuffer message;
    private final ByteBuffer greeting = ByteBuffer.allocate(Greeting.BYTES);
    private final ByteBuffer header = ByteBuffer.allocate(9);
    private Stage stage = Stage.GREETING;
    private @Nullable ByteBuffer command;
    private boolean inBody;
    private int flags;
    private long bodyLeft;

    /** {@code plain} is whether the server takes the PLAIN mechanism rather than NULL. */
    ZmtpValidator(boolean plain, Consumer<ValidatedMessage> out) {
        this.out = out;
        this.plain = plain;
        this.message = new MessageBuffer(out, serverHandshakeBytes(plain));
        // In place of the client's, so that JeroMQ answers with its whole greeting and never falls back to ZMTP 1.
        out.accept(ValidatedMessage.of(Greeting.of(plain), 0));
    }

    /** Once JeroMQ has sent this much, it has begun the last command of its handshake. */
    static int serverHandshakeBytes(boolean plain) {
        return Greeting.BYTES + (plain ? WELCOME : 0) + 1;
    }

    boolean isHandshaken() {
        return stage == Stage.TRAFFIC;
    }

    boolean isInMessage() {
        return inBody || header.position() > 0 || message.isOpen();
    }

    int heldBytes() {
        return message.size();
    }

    /** Gives up the bytes that it holds. */
    void refuseForMemory() {
        message.refuse(ExceededLimit.MEMORY);
    }

    /** Takes all of {@code in}. */
    void accept(ByteBuffer in) throws ProtocolFault {
        while (in.hasRemaining()) {
            if (stage == Stage.GREETING) {
                readGreeting(in.get());
            } else if (inBody) {
                readBody(in);
            } else {
                readHeader(in.get());
            }
        }
    }

    private void readGreeting(byte next) throws ProtocolFault {
        if (!Greeting.allows(greeting.position(), next)) {
            throw new ProtocolFault("bytes that are no ZMTP 3 greeting");
        }
        if (!greeting.put(next).hasRemaining()) {
            if (!Greeting.hasMechanism(greeting.array(), plain)) {
                throw new ProtocolFault(plain ? "no token" : "a token or a key, which this server does not take");
            }
            stage = plain ? Stage.HELLO : Stage.METADATA;
        }
    }

    private void readHeader(byte next) throws ProtocolFault {
        flags = header.put(next).get(0);
        boolean isLong = (flags & ZmtpCommands.LONG) != 0;
        if (header.position() < (isLong ? 9 : 2)) {
            return;
        }
        bodyLeft = isLong ? header.getLong(1) : Byte.toUnsignedInt(next);
        if (bodyLeft < 0 || (flags & ~(ZmtpCommands.MORE | ZmtpCommands.LONG | ZmtpCommands.COMMAND)) != 0) {
            throw new ProtocolFault("a malformed frame header");
        }
        startFrame();
        header.clear();
        inBody = true;
        if (bodyLeft == 0) {
            endFrame();
        }
    }

    private void startFrame() throws ProtocolFault {
        if ((flags & ZmtpCommands.COMMAND) != 0) {
            if (bodyLeft > LONGEST_COMMAND || (flags & ZmtpCommands.MORE) != 0) {
                throw new ProtocolFault("a malformed command");
            }
            command = ByteBuffer.allocate((int) bodyLeft);
        } else if (stage == Stage.TRAFFIC) {
            message.startFrame(header.flip(), bodyLeft);
        } else {
            throw new ProtocolFault("a message before the end of the handshake");
        }
    }

    private void readBody(ByteBuffer in) throws ProtocolFault {
        int count = (int) Math.min(bodyLeft, in.remaining());
        if (command != null) {
            command.put(in.slice(in.position(), count));
            in.position(in.position() + count);
        } else {
            message.body(in, count);
        }
        bodyLeft -= count;
        if (bodyLeft == 0) {
            endFrame();
        }
    }

    private void endFrame() throws ProtocolFault {
        inBody = false;
        if (command != null) {
            ByteBuffer body = command.flip();
            command = null;
            readCommand(body);
        } else if ((flags & ZmtpCommands.MORE) == 0) {
            message.endMessage();
        }
    }

    private void readCommand(ByteBuffer body) throws ProtocolFault {
        if (stage == Stage.HELLO) {
            out.accept(ValidatedMessage.of(ZmtpCommands.hello(body), Greeting.BYTES));
            stage = Stage.METADATA;
        } else if (stage == Stage.METADATA) {
            out.accept(ValidatedMessage.of(
                    ZmtpCommands.metadata(plain ? "INITIATE" : "READY", body),
                    plain ? Greeting.BYTES + WELCOME : Greeting.BYTES));
            stage = Stage.TRAFFIC;
        } else {
            byte[] ping = ZmtpCommands.afterHandshake(body);
            if (ping != null) {
                out.accept(ValidatedMessage.of(ping, serverHandshakeBytes(plain)));
            }
        }
    }
}
