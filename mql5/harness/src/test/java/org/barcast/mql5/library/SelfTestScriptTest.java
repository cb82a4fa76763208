package org.barcast.mql5.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.barcast.mql5.Program;
import org.barcast.mql5.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SelfTestScriptTest {
    private static final Program SELF_TEST = Program.of("Scripts/Barcast/SelfTest.mq5");

    @TempDir
    Path common;

    @Test
    void checksEachRouteAndSaysWhatToClick() throws IOException {
        try (TestServer server = new TestServer(common);
                Terminal terminal = Expert.quick(SELF_TEST)
                        .commonFiles(common)
                        .input("InpPort", server.port())
                        .start()) {
            assertThat(terminal.comment())
                    .contains(
                            "Socket: FAILED",
                            "Tools > Options > Expert Advisors",
                            "Mailbox: OK",
                            "Winsock: not built in",
                            "Tape: there is no",
                            "scripts: ready",
                            "tester: ready");
            Files.write(common.resolve("Barcast.tape"), WireTest.golden("version-1.tape"));
            assertThat(terminal.allow("127.0.0.1").reinit().comment())
                    .contains("Socket: OK", "Mailbox: OK", "Tape: FAILED", "was made for volatility")
                    .doesNotContain("different numbers");
            server.stop();
            terminal.reinit(Map.of(
                    "InpVolatility", "BARCAST_VOLATILITY_FIGARCH", "InpRefit", "BARCAST_REFIT_DAY", "InpWindow", 5000));
            assertThat(terminal.comment())
                    .contains(
                            "Socket: FAILED. No server answers",
                            "Mailbox: FAILED. No server serves",
                            "Tape: OK",
                            "lacks the Expert Advisor's reach",
                            "scripts: NOT READY",
                            "tester: NOT READY");
        }
    }

    @Test
    void checksWinsockOnceItsHeaderIsIncluded() {
        Program withWinsock = Program.ofText(
                "SelfTestWinsock", "#include <Barcast/Winsock.mqh>\n#include <../Scripts/Barcast/SelfTest.mq5>\n");
        try (TestServer server = new TestServer(common)) {
            assertThat(server.serve(Expert.quick(withWinsock)).allowDlls().run())
                    .anyMatch(line -> line.startsWith("Winsock: OK"));
        }
    }
}
