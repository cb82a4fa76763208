package org.barcast.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.barcast.engine.Version;
import org.barcast.files.Formats;
import org.barcast.mailbox.MailboxClient;
import org.barcast.protocol.BarcastClient;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.series.SimulatedBars;
import org.barcast.server.ConnectionProbe;
import org.barcast.server.Endpoint;
import org.barcast.server.Token;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.Names;
import org.barcast.spec.PriceSpec;
import org.barcast.tape.TapeFile;
import org.barcast.terminal.Installation;
import org.barcast.terminal.Machine;
import org.barcast.terminal.MetaEditor;
import org.barcast.terminal.Mql5Sources;
import org.barcast.terminal.Terminal;
import org.barcast.terminal.Terminals;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "doctor", description = "Check the server, each route and the terminals, and say what to do.")
final class DoctorCommand extends Subcommand {
    private static final Duration PATIENCE = Duration.ofSeconds(20);
    private static final Request.Forecast TRIAL = Request.Forecast.of(
            SimulatedBars.hourly(300, 1), ForecastSettings.defaults().withPrice(PriceSpec.of(ArimaSpec.defaults())));

    @Option(
            names = "--server",
            paramLabel = "ENDPOINT",
            description = "The server to check (" + BarcastClient.DEFAULT_ENDPOINT + ").")
    private String server = BarcastClient.DEFAULT_ENDPOINT;

    @Option(names = "--token-file", paramLabel = "FILE", description = "The server's token.")
    private @Nullable Path tokenFile;

    @Option(names = "--mailbox", paramLabel = "DIR", description = "A mailbox to check. By default, every one found.")
    private List<Path> mailboxes = new ArrayList<>();

    @Mixin
    private TerminalOptions choice = new TerminalOptions();

    @Option(
            names = "--bundle",
            paramLabel = "FILE",
            description = "Also write a text file for a bug report. It holds no token and no account number.")
    private @Nullable Path bundleFile;

    private final List<String> findings = new ArrayList<>();
    private Reply.@Nullable Status serverStatus;
    private int problems;

    @Override
    public Integer call() throws IOException {
        Endpoint endpoint = Endpoint.parse("--server", server);
        Token token = tokenFile == null ? null : Token.read(tokenFile);
        FileOptions.checkOutput(bundleFile, null);
        if (bundleFile != null
                && tokenFile != null
                && Files.exists(bundleFile)
                && Files.isSameFile(bundleFile, tokenFile)) {
            throw Failures.usage("writing " + bundleFile + " would replace the token file. Choose another name");
        }
        List<Terminal> terminals = choice.terminals();
        List<Path> folders = mailboxes.isEmpty()
                ? Terminals.mailboxes(Machine.current())
                : mailboxes.stream().map(Terminals::mailbox).toList();

        check("Java", () -> Runtime.version() + " runs Barcast " + Version.current());
        check("Server", () -> checkServer(endpoint, token));
        if (folders.isEmpty()) {
            check(
                    "Mailbox",
                    () -> fail(
                            "None was found, and indicators and the tester need one. Give the terminal's Common/Files to \"barcast serve --mailbox\""));
        }
        folders.forEach(folder -> check("Mailbox " + folder, () -> checkMailbox(folder)));
        choice.passedOver().forEach(reason -> report("skipped  " + reason));
        if (terminals.isEmpty()) {
            check("Terminal", () -> fail(TerminalOptions.NONE_FOUND));
        }
        terminals.forEach(terminal -> check("Terminal " + terminal.mql5(), () -> checkFiles(terminal)));
        Stream.concat(
                        terminals.stream()
                                .map(terminal ->
                                        terminal.mql5().resolve("Files").resolve(TapeCommand.USUAL_NAME)),
                        folders.stream().map(folder -> folder.resolveSibling(TapeCommand.USUAL_NAME)))
                .filter(Files::exists)
                .forEach(tape -> check("Tape " + tape, () -> TapeCommand.describe(TapeFile.read(tape))));

        PrintWriter out = output().out();
        out.println();
        out.println("Only the terminal can check its own settings: drag Scripts > Barcast > SelfTest onto a chart.");
        out.println("  Socket route:  Tools > Options > Expert Advisors > Allow WebRequest for listed URL: add "
                + endpoint.host());
        out.println(
                "  Winsock route: Tools > Options > Expert Advisors > Allow DLL imports, only if you include Winsock.mqh");
        report(problems == 0 ? "No problem found." : Formats.count(problems, "problem") + " to fix.");
        if (bundleFile != null) {
            String text = BugReport.of(endpoint, token, findings, serverStatus, terminals);
            output().save(bundleFile, writer -> writer.write(text));
            out.println("Read that file, and attach it to your report with what you did and what the chart says.");
        }
        return problems == 0 ? 0 : 1;
    }

    /** Gives what it found, or throws with what to do. */
    private interface Check {
        String run() throws IOException;
    }

    private void check(String what, Check check) {
        try {
            report("ok       " + what + ": " + check.run());
        } catch (BarcastException | IOException e) {
            problems++;
            report("PROBLEM  " + what + ": " + Names.printable(String.valueOf(e.getMessage())));
        }
    }

    private void report(String finding) {
        findings.add(finding);
        output().out().println(finding);
    }

    private String checkServer(Endpoint endpoint, @Nullable Token token) {
        ConnectionProbe.verify(endpoint, token);
        try (BarcastClient client =
                BarcastClient.connect(endpoint.toString(), token == null ? null : token.reveal(), PATIENCE)) {
            Reply.Status status = client.status();
            serverStatus = status;
            if (!status.version().equals(Version.current())) {
                return fail(endpoint + " runs Barcast " + Names.quote(status.version())
                        + ". Stop it, and start this release's \"barcast serve\"");
            }
            client.forecast(TRIAL);
            return String.format(
                    Locale.ROOT,
                    "%s gives forecasts%n         up %,d s; %,d requests, %,d failed, %,d busy; median %.1f ms, 99%% within %.1f ms; %,d cache hits, %,d fits; %d queued",
                    endpoint,
                    status.uptimeSeconds(),
                    status.requests().received(),
                    status.requests().failed(),
                    status.requests().busy(),
                    status.latencyMs().p50(),
                    status.latencyMs().p99(),
                    status.cache().hits(),
                    status.cache().misses(),
                    status.queue().depth());
        }
    }

    private static String checkMailbox(Path folder) throws IOException {
        return MailboxClient.call(folder, TRIAL, PATIENCE) instanceof Reply.Failure failure
                ? fail(failure.message())
                : "gives forecasts";
    }

    private static String checkFiles(Terminal terminal) throws IOException {
        Mql5Sources bundle = Mql5Sources.shipped();
        Collection<Installation.State> states =
                new Installation(terminal, bundle).inspect().values();
        if (states.contains(Installation.State.MISSING) || states.contains(Installation.State.OUTDATED)) {
            return fail("The MQL5 files are missing or out of date. Run \"barcast install\"");
        }
        for (String program : bundle.programs()) {
            if (!MetaEditor.isCompiled(terminal.mql5().resolve(program))) {
                return fail(program
                        + " is not compiled. Run \"barcast install\", or open it in MetaEditor (F4) and press F7");
            }
        }
        int edited = Collections.frequency(states, Installation.State.EDITED);
        return "installed and compiled" + (edited == 0 ? "" : "; you have edited " + Formats.count(edited, "file"));
    }

    private static String fail(String advice) {
        throw new BarcastException(ErrorCode.UNAVAILABLE, advice);
    }
}
