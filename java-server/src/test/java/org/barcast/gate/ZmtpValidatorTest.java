package org.barcast.gate;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.testing.Fuzz;
import org.junit.jupiter.api.Test;

class ZmtpValidatorTest {
    /** Whatever the bytes and however they are split, the validator refuses them or passes on whole frames alone. */
    @Test
    void passesOnOnlyWholeFrames() {
        ByteArrayOutputStream session = new ByteArrayOutputStream();
        session.writeBytes(ByteBuffer.allocate(64)
                .put(0, (byte) 0xFF)
                .put(9, (byte) 0x7F)
                .put(10, (byte) 3)
                .put(12, "NULL".getBytes(US_ASCII))
                .array());
        session.writeBytes(
                ZmtpCommands.frame(ZmtpCommands.COMMAND, "\5READY\13Socket-Type\0\0\0\6DEALER".getBytes(US_ASCII)));
        session.writeBytes(ZmtpCommands.frame(ZmtpCommands.MORE, "{\"op\":\"ping\"}".getBytes(US_ASCII)));
        session.writeBytes(ZmtpCommands.frame(ZmtpCommands.COMMAND, "\4PING\0\0abc".getBytes(US_ASCII)));
        session.writeBytes(ZmtpCommands.frame(0, new byte[300]));

        Fuzz.run(List.of(session.toByteArray()), input -> {
            List<ValidatedMessage> passed = new ArrayList<>();
            ZmtpValidator validator = new ZmtpValidator(false, passed::add);
            try {
                for (int at = 0, piece = 1 + input.length % 97; at < input.length; at += piece) {
                    validator.accept(ByteBuffer.wrap(input, at, Math.min(piece, input.length - at)));
                }
            } catch (ProtocolFault fault) {
                throw new BarcastException(ErrorCode.BAD_VALUE, fault.toString());
            } finally {
                passed.stream().skip(1).forEach(ZmtpValidatorTest::assertWhole);
            }
        });
    }

    private static void assertWhole(ValidatedMessage message) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        assertThatCode(() ->
                        message.bytes().writeTo(java.nio.channels.Channels.newChannel(bytes), ByteBuffer.allocate(256)))
                .doesNotThrowAnyException();
        ByteBuffer frames = ByteBuffer.wrap(bytes.toByteArray());
        int flags;
        do {
            flags = frames.get();
            int length = (flags & ZmtpCommands.LONG) != 0
                    ? Math.toIntExact(frames.getLong())
                    : Byte.toUnsignedInt(frames.get());
            frames.get(new byte[length]);
        } while ((flags & ZmtpCommands.MORE) != 0);
        assertThat(frames.remaining()).isZero();
    }
}
