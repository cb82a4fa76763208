package org.barcast.cli;

import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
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
        versionProvider = Main.Versions.class)
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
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
            HelpCommand.class);

    private Main() {}

    static final class Versions implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Barcast " + Version.current()};
        }
    }

    public static void main(String[] args) {
        StandardError.restore();
        int code = run(writer(System.out, "stdout"), writer(System.err, "stderr"), args);
        if (code == 0) {
            ClassArchive.renewInBackground();
        }
        System.exit(code);
    }

    /** Runs in this process and returns the exit code. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        try {
            int code = commandLine(args).setOut(out).setErr(err).execute(args);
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

    /** Reading every command's options takes longer than a forecast, so if the arguments name one, it alone is read. */
    static CommandLine commandLine(String... args) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> args.length > 0
                        && command != HelpCommand.class
                        && command.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        CommandLine main = new CommandLine(new Main());
        (named.isEmpty() ? COMMANDS : named).forEach(main::addSubcommand);
        return main.setExpandAtFiles(false)
                .setParameterExceptionHandler((mistake, given) -> Failures.reportUsage(mistake))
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
