package org.barcast.gate;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** One client's connection, joined to a connection of its own to JeroMQ. Only the gate's thread touches it. */
final class ProxiedConnection {
    private final SocketChannel client;
    private final SocketChannel inner;
    private final SelectionKey clientKey;
    private final SelectionKey innerKey;
    private final ZmtpValidator validator;
    private final int serverHandshakeBytes;
    private final Deque<ValidatedMessage> toServer = new ArrayDeque<>(2);
    private final ByteQueue toClient = new ByteQueue();
    private final long opened;
    private long queuedBytes;
    private long fromServer;
    private boolean headIsCleared;
    private boolean waitsForRoom;
    private long lastRead;
    private long messageStarted;
    private long lastWritten;

    ProxiedConnection(SocketChannel client, SocketChannel inner, Selector selector, boolean plain, long now)
            throws IOException {
        this.client = client;
        this.inner = inner;
        this.opened = now;
        this.serverHandshakeBytes = ZmtpValidator.serverHandshakeBytes(plain);
        this.validator = new ZmtpValidator(plain, this::enqueue);
        this.clientKey = client.register(selector, 0, this);
        this.innerKey = inner.register(selector, SelectionKey.OP_CONNECT, this);
    }

    boolean isOpen() {
        return client.isOpen();
    }

    boolean isEstablished() {
        return validator.isHandshaken() && fromServer >= serverHandshakeBytes;
    }

    boolean waitsForRoom() {
        return waitsForRoom;
    }

    long heldBytes() {
        return validator.heldBytes() + queuedBytes + toClient.size();
    }

    /** The part of {@link #heldBytes} that belongs to a message still arriving. */
    int unfinishedBytes() {
        return validator.heldBytes();
    }

    void refuseUnfinished() {
        validator.refuseForMemory();
    }

    /** Reads what {@code key} has ready; false at the end of either connection. */
    boolean read(SelectionKey key, ByteBuffer buffer, long now) throws IOException {
        if (!key.isReadable()) {
            return true;
        }
        int count = ((SocketChannel) key.channel()).read(buffer.clear());
        buffer.flip();
        if (count <= 0) {
            return count == 0;
        }
        if (key == clientKey) {
            boolean wasInMessage = validator.isInMessage();
            validator.accept(buffer);
            lastRead = now;
            messageStarted = wasInMessage ? messageStarted : now;
        } else {
            fromServer += count;
            if (toClient.size() == 0) {
                lastWritten = now;
                client.write(buffer);
            }
            toClient.append(buffer, buffer.remaining());
        }
        return true;
    }

    /** Writes what can be written, and sets what to wait for next. */
    void pump(ByteBuffer staging, FlowControl flowControl, long now) throws IOException {
        if (toClient.writeTo(client, staging)) {
            lastWritten = now;
        }
        if (!inner.finishConnect()) {
            return;
        }
        boolean blocked = forward(staging, flowControl, now);
        // A client is not read while its last message waits: that holds back a flood without losing any of it.
        // Nor is it read before it has the server's greeting, which tells it whether a token is needed.
        boolean readable = toServer.isEmpty() && fromServer >= Greeting.BYTES;
        clientKey.interestOps(
                (readable ? SelectionKey.OP_READ : 0) | (toClient.size() > 0 ? SelectionKey.OP_WRITE : 0));
        innerKey.interestOps(SelectionKey.OP_READ | (blocked ? SelectionKey.OP_WRITE : 0));
    }

    /** What the client has been too slow at, if anything. An idle connection is never overdue. */
    @Nullable
    String overdue(GateLimits limits, long now) {
        if (!isEstablished()) {
            return now - opened > limits.handshake().toNanos() ? "an unfinished handshake" : null;
        }
        if (toClient.size() > 0 && now - lastWritten > limits.stall().toNanos()) {
            return "replies that it does not read";
        }
        boolean late = now - lastRead > limits.stall().toNanos()
                || now - messageStarted > limits.message().toNanos();
        return late && validator.isInMessage() && toServer.isEmpty() ? "a message that does not end" : null;
    }

    /** Whether time alone cannot make it {@link #overdue}. */
    boolean isIdle() {
        return isEstablished() && toClient.size() == 0 && !validator.isInMessage();
    }

    void close() {
        Gate.closeQuietly(client);
        Gate.closeQuietly(inner);
    }

    private void enqueue(ValidatedMessage message) {
        toServer.addLast(message);
        queuedBytes += message.bytes().size();
    }

    /** True if JeroMQ's socket is full. */
    private boolean forward(ByteBuffer staging, FlowControl flowControl, long now) throws IOException {
        waitsForRoom = false;
        for (ValidatedMessage head = toServer.peekFirst();
                head != null && fromServer >= head.afterServerBytes();
                head = toServer.peekFirst()) {
            if (!headIsCleared && head.payload() > 0 && !flowControl.tryTake(head.payload(), now)) {
                waitsForRoom = true;
                return false;
            }
            headIsCleared = true;
            queuedBytes -= head.bytes().size();
            head.bytes().writeTo(inner, staging);
            queuedBytes += head.bytes().size();
            if (head.bytes().size() > 0) {
                return true;
            }
            toServer.removeFirst();
            headIsCleared = false;
            lastRead = now;
            // A command may stand inside a message, and must not renew that message's time.
            messageStarted = head.payload() > 0 ? now : messageStarted;
        }
        return false;
    }
}
