package org.barcast.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.barcast.mailbox.MailboxFile;
import org.barcast.protocol.Envelope;
import org.barcast.protocol.RequestCodec;
import org.barcast.testing.Fuzz;
import org.barcast.testing.Project;
import org.junit.jupiter.api.Test;

class RequestFuzzTest {
    /** Mailbox files carry the requests here, so that one run covers both parsers and binary frames. */
    @Test
    void mailboxFilesAreReadOrRefused() throws IOException {
        Envelope portfolio = RequestCodec.decode(
                List.of(Files.readAllBytes(Project.path("protocol/golden/portfolio.request.json"))));
        Fuzz.run(
                List.of(
                        Files.readAllBytes(Project.path("protocol/golden/forecast.request.bin")),
                        MailboxFile.encode(RequestCodec.encode(portfolio))),
                file -> admit(MailboxFile.decode(file)));
    }

    @Test
    void requestsAreReadOrRefused() throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        for (String op : List.of("forecast", "news", "walkforward", "portfolio", "diagnose", "simulate", "ping")) {
            seeds.add(new ObjectMapper()
                    .readTree(Project.path("protocol/golden/" + op + ".request.json")
                            .toFile())
                    .toString()
                    .getBytes(UTF_8));
        }
        Fuzz.run(seeds, json -> admit(List.of(json)));
    }

    private static void admit(List<byte[]> frames) {
        String id = RequestCodec.findId(frames);
        Envelope envelope = RequestCodec.decode(frames);
        assertThat(id).isEqualTo(envelope.id());
        assertThat(Cost.of(envelope, 0).bytes()).isNotNegative();
    }
}
