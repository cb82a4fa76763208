package org.barcast.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.barcast.engine.Version;
import org.barcast.mailbox.MailboxRelay;
import org.barcast.server.Endpoint;
import org.barcast.server.Server;
import org.barcast.server.ServerOptions;
import org.barcast.server.Token;
import org.barcast.testing.ServerProcess;
import org.barcast.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DoctorCommandTest {
    private static final String SECRET = "a-secret-token";
    private static final String FOLDER_ID = "D0E8209F77C8CF37AD8BF550E5112345";

    @TempDir
    Path folder;

    private static void write(Path file, String... lines) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, "\uFEFF" + String.join("\r\n", lines), UTF_16LE);
    }

    @Test
    @SuppressWarnings("try")
    void aBundleHoldsWhatAReportNeedsAndNothingPrivate() throws IOException {
        Path data = folder.resolve("users/Jane Roe/live51234567 demo 4321/" + FOLDER_ID);
        write(
                data.resolve("logs/20250304.log"),
                "KL\t0\t09:00:00.000\tTerminal\tMetaTrader 5 x64 build 5430 started for A Broker",
                "RS\t0\t09:00:01.000\tNetwork\t'4321': authorized on ABroker-Live");
        write(
                data.resolve("logs/metaeditor.log"),
                "0\t2025.03.04 09:05:00.000\tCompile\tC:\\Users\\Jane Roe\\MQL5\\Barcast\\Barcast.mq5 - 1 errors, "
                        + SECRET,
                "0\t2025.03.04 09:06:00.000\tCompile\tMyPrivateIdea.mq5 - 0 errors");
        write(data.resolve("MQL5/Logs/Barcast/SelfTest.log"), "SelfTest.mq5(3,5) : error 256: undeclared identifier");
        Path token = Files.writeString(folder.resolve("token.txt"), SECRET);
        Path mailbox = folder.resolve("Barcast");
        Path bundle = folder.resolve("report.txt");
        try (Server server = Server.start(ServerOptions.of(Endpoint.loopback(0)).withToken(Token.of(SECRET)));
                MailboxRelay relay =
                        MailboxRelay.start(mailbox, server.endpoint().toString(), SECRET)) {
            String doctor =
                    "doctor --server " + server.endpoint() + " --token-file {} --mailbox {} --terminal {} --bundle {}";
            assertThat(CommandRun.of(doctor, token, mailbox, data, bundle).code())
                    .isOne();
            assertThat(bundle)
                    .content(UTF_8)
                    .contains("Barcast: " + Version.current(), "Java: " + Runtime.version(), "Build: 5430", FOLDER_ID)
                    .contains(server.endpoint() + " gives forecasts", "PROBLEM  Terminal", "uptimeSeconds")
                    .contains("Barcast.mq5 - 1 errors", "error 256")
                    .doesNotContain(SECRET, "51234567", "demo 4321", "Jane", "ABroker", "MyPrivateIdea");
            assertThat(CommandRun.of(doctor, token, mailbox, data, token).err()).contains("would replace the token");
            assertThat(token).hasContent(SECRET);
        }
    }

    @Test
    void theFolderOfAnUninstalledTerminalIsNoProblemAndABundleNeedsNoServer() throws IOException {
        Path drive = folder.resolve(".mt5/drive_c");
        Path data = drive.resolve("users/me/AppData/Roaming/MetaQuotes/Terminal/" + FOLDER_ID);
        Files.createDirectories(data.resolve("MQL5"));
        write(data.resolve("origin.txt"), "C:\\Program Files\\Gone");
        Path bundle = folder.resolve("report.txt");
        ProcessBuilder doctor = new ProcessBuilder(ServerProcess.barcast(
                        List.of("-Duser.home=" + folder, "-Dos.name=Linux"),
                        "doctor",
                        "--server=127.0.0.1:" + Tools.freePort(),
                        "--bundle=" + bundle))
                .redirectErrorStream(true);
        doctor.environment().remove("WINEPREFIX");
        assertThat(new String(doctor.start().getInputStream().readAllBytes(), UTF_8))
                .contains("skipped", "no longer in")
                .doesNotContain("Run \"barcast install\"");
        assertThat(bundle).content(UTF_8).contains("No server answers", "None came");
    }
}
