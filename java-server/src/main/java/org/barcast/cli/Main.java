package org.barcast.cli;

import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Properties;
import org.barcast.engine.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.ScopeType;

/** Runs a command. The exit code is 0 on success, 2 for bad input or usage, and 1 otherwise. */
@Command(
        name = "barcast",
        description = "Price and volatility forecasts for MetaTrader 5.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        versionProvider = Main.Versions.class,
        subcommands = {
            DemoCommand.class,
            InstallCommand.class,
            ServeCommand.class,
            DoctorCommand.class,
            ForecastCommand.class,
            BacktestCommand.class,
            RiskCommand.class,
            DiagnoseCommand.class,
            SimulateCommand.class,
            TapeCommand.class,
            HelpCommand.class
        })
public final class Main {
    private Main() {}

    static final class Versions implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Barcast " + Version.current()};
        }
    }

    public static void main(String[] args) {
        System.exit(run(writer(System.out, "stdout"), writer(System.err, "stderr"), args));
    }

    /** Runs in this process and returns the exit code. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        try {
            int code = commandLine().setOut(out).setErr(err).execute(args);
            if (out.checkError() && code == 0) {
                err.println("barcast: the output was cut short: the disk is full, or the program reading it stopped");
                return CommandLine.ExitCode.SOFTWARE;
            }
            return code;
        } catch (OutOfMemoryError e) {
            return Failures.report(e, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    static CommandLine commandLine() {
        return new CommandLine(new Main())
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((mistake, args) -> Failures.reportUsage(mistake))
                .setExecutionExceptionHandler((failure, command, parsed) -> Failures.report(failure, command.getErr()));
    }

    /**
     * A Windows console keeps its own code page, which is not Java's default. Java 19 and later give it as
     * {@code stdout.encoding}; earlier ones put {@code sun.} in front, and give it only for a console.
     */
    static Charset consoleCharset(String stream, Properties system) {
        String name = system.getProperty(stream + ".encoding", system.getProperty("sun." + stream + ".encoding", ""));
        try {
            return name.equals("cp65001") ? StandardCharsets.UTF_8 : Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            return Charset.defaultCharset();
        }
    }

    private static PrintWriter writer(OutputStream stream, String name) {
        return new PrintWriter(stream, true, consoleCharset(name, System.getProperties()));
    }
}
