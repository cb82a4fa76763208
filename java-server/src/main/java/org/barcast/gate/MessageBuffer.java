package org.barcast.gate;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.barcast.spec.Limits;

/** Collects the frames of one message after another, and cuts short one that passes a limit. */
final class MessageBuffer {
    /** Enough of a refused message to hold its envelope and its JSON with the id. */
    private static final int KEPT_OF_A_REFUSED_MESSAGE = 64 << 10;

    private final Consumer<ValidatedMessage> out;
    private final int afterServerBytes;
    private ByteQueue bytes = new ByteQueue();
    private int frames;
    private int payload;
    private int keptBytes;
    private int keptPayload;
    private boolean refused;

    MessageBuffer(Consumer<ValidatedMessage> out, int afterServerBytes) {
        this.out = out;
        this.afterServerBytes = afterServerBytes;
    }

    int size() {
        return bytes.size();
    }

    boolean isOpen() {
        return frames > 0;
    }

    void startFrame(ByteBuffer header, long length) {
        if (refused) {
            return;
        }
        if (bytes.size() <= KEPT_OF_A_REFUSED_MESSAGE) {
            keptBytes = bytes.size();
            keptPayload = payload;
        }
        if (++frames > Limits.FRAMES) {
            refuse(ExceededLimit.FRAMES);
        } else if (length > Limits.MESSAGE_BYTES - payload) {
            refuse(ExceededLimit.BYTES);
        } else {
            payload += (int) length;
            bytes.append(header, header.remaining());
        }
    }

    void body(ByteBuffer source, int count) {
        if (refused) {
            source.position(source.position() + count);
        } else {
            bytes.append(source, count);
        }
    }

    void endMessage() {
        if (!refused) {
            emit(payload);
        }
        frames = 0;
        payload = 0;
        refused = false;
    }

    /** Ends the open message here, also in mid-frame. The rest of it is skipped. */
    void refuse(ExceededLimit exceeded) {
        refused = true;
        bytes.truncate(keptBytes);
        bytes.append(ZmtpCommands.frame(0, exceeded.marker()));
        emit(keptPayload + exceeded.marker().length);
    }

    private void emit(int emittedPayload) {
        out.accept(new ValidatedMessage(bytes, emittedPayload, afterServerBytes));
        bytes = new ByteQueue();
    }
}
