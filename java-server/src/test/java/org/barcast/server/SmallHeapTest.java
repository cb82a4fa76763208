package org.barcast.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.barcast.spec.Limits;
import org.barcast.testing.ServerProcess;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On a small virtual server, Java's default heap may not hold the largest message that the limits allow. */
@Timeout(120)
class SmallHeapTest {
    private static final String PING = "{\"op\":\"ping\"}";

    @ParameterizedTest
    @ValueSource(strings = {"-Xmx32m", "-Xmx64m", "-Xmx128m"})
    void aMessageTooLargeForTheHeapIsAnsweredBusy(String heap) throws IOException {
        try (ServerProcess server = ServerProcess.start(List.of(heap), 0, List.of("--no-warm-up"));
                RawPeer chart = RawPeer.dealer(server.port())) {
            try (RawPeer hog = RawPeer.dealer(server.port())) {
                assertThat(hog.frame(0, new byte[Limits.MESSAGE_BYTES]).readText())
                        .contains("busy", "-Xmx");
            }
            assertThat(chart.ask(PING)).contains("\"ok\":true");

            assertThat(server.output()).doesNotContain("OutOfMemoryError");
        }
    }
}
