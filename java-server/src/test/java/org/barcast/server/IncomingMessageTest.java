package org.barcast.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.barcast.gate.ExceededLimit;
import org.barcast.protocol.RequestCodec;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.junit.jupiter.api.Test;
import zmq.Msg;

class IncomingMessageTest {
    private static final String REQUEST = "{\"id\":\"7\",\"op\":\"forecast\"}";

    private final Queue<Msg> socket = new ArrayDeque<>();

    @Test
    void aFrameThatTheHeapCannotHoldMakesItsMessageBusyAndLeavesTheNextWhole() {
        Msg tooLarge = new Msg(800) {
            @Override
            public byte[] data() {
                throw new OutOfMemoryError("Java heap space");
            }
        };
        send(frame("hog"), frame(""), frame(REQUEST), tooLarge, new Msg(80));
        send(frame("chart"), frame(REQUEST));

        IncomingMessage cut = IncomingMessage.take(socket::poll);
        assertThat(text(cut.route())).containsExactly("hog", "");
        assertThat(cut.payload()).isEqualTo(REQUEST.length() + 880);
        assertThat(RequestCodec.findId(cut.body())).isEqualTo("7");
        assertThatThrownBy(() -> ExceededLimit.refuseIfMarked(cut.body()))
                .isInstanceOfSatisfying(
                        BarcastException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.BUSY));

        IncomingMessage next = IncomingMessage.take(socket::poll);
        assertThat(text(next.route())).containsExactly("chart");
        assertThat(text(next.body())).containsExactly(REQUEST);
        assertThat(IncomingMessage.take(socket::poll)).isNull();
    }

    private void send(Msg... frames) {
        for (int i = 0; i < frames.length - 1; i++) {
            frames[i].setFlags(Msg.MORE);
        }
        socket.addAll(List.of(frames));
    }

    private static Msg frame(String text) {
        return new Msg(text.getBytes(UTF_8));
    }

    private static List<String> text(List<byte[]> frames) {
        return frames.stream().map(frame -> new String(frame, UTF_8)).toList();
    }
}
