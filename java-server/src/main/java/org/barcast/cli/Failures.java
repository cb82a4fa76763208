package org.barcast.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Declaration;
import org.barcast.spec.DiagnoseSettings;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.Names;
import org.barcast.spec.Options;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns a failure into a message in the command line's own terms, and an exit code. */
final class Failures {
    private static final Pattern MODEL_FIELD = Pattern.compile("\"?\\b(price|volatility)\\.(\\w+)(?:\\.(\\w+))?\"?");
    private static final Pattern ELEMENT = Pattern.compile("\\b(close|return|high|low)s\\[(\\d+)]");
    private static final Set<String> FLAGGED_FIELDS = Stream.concat(
                    Stream.of("history", "from", "nextTime", "bars"),
                    Stream.of(ForecastSettings.class, DiagnoseSettings.class)
                            .flatMap(type -> Options.of(type).stream())
                            .map(Declaration::name))
            .collect(Collectors.toUnmodifiableSet());

    private Failures() {}

    static BarcastException usage(String message) {
        return new BarcastException(ErrorCode.BAD_VALUE, message);
    }

    /** Whether the bars are too few, or no prices at all, as opposed to an option being wrong. */
    static boolean blamesTheBars(BarcastException failure) {
        return failure.code() == ErrorCode.TOO_FEW_BARS || "closes".equals(failure.field());
    }

    static int reportUsage(ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        PrintWriter err = command.getErr();
        err.println("barcast: "
                + (mistake.getCause() instanceof BarcastException cause
                        ? describe(cause)
                        : Names.printable(String.valueOf(mistake.getMessage()))));
        if (mistake instanceof UnmatchedArgumentException unmatched) {
            unmatched.printSuggestions(err);
        }
        err.println(
                command.getParent() == null
                        ? command.getUsageMessage()
                        : "See: " + command.getCommandSpec().qualifiedName() + " --help");
        return ExitCode.USAGE;
    }

    static int report(Throwable failure, PrintWriter err) {
        if (failure instanceof BarcastException expected) {
            err.println("barcast: " + describe(expected));
            return switch (expected.code()) {
                case FIT_FAILED, BUSY, DEADLINE_EXCEEDED, UNAVAILABLE, INTERNAL -> ExitCode.SOFTWARE;
                default -> ExitCode.USAGE;
            };
        }
        if (failure instanceof UncheckedIOException && failure.getCause() != null) {
            return report(failure.getCause(), err);
        }
        if (failure instanceof IOException) {
            err.println("barcast: " + Names.printable(String.valueOf(failure.getMessage())));
        } else if (failure instanceof OutOfMemoryError) {
            err.println(
                    "barcast: out of memory. Use fewer bars, or give Java more: set BARCAST_JAVA_OPTIONS to -Xmx2g");
        } else {
            err.println("barcast: this is a fault in Barcast. Please report it with the lines below.");
            failure.printStackTrace(err);
        }
        return ExitCode.SOFTWARE;
    }

    /** The message with each request field replaced by the option that sets it. */
    static String describe(BarcastException failure) {
        String field = failure.field();
        String message = failure.getMessage();
        if (field == null) {
            return Names.printable(message);
        }
        if (FLAGGED_FIELDS.contains(field) && message.startsWith(field)) {
            message = OptionFlags.flag("", field) + message.substring(field.length());
        }
        message = message.replaceFirst("^(closes|returns): ", "")
                .replaceFirst("the last of times.*", "the last bar")
                .replace("only in walkforward", "only in a backtest")
                .replace("Raise window", "Raise --window")
                .replace("Send more history", "Use a longer file or a more frequent --refit")
                .replace("or use a price model alone", "or add --volatility none; if these are returns, add --returns")
                .replaceFirst("^times is missing; refit", "the file has no times; --refit")
                .replaceFirst("is not a field of (the price model \\w+); it takes .*", "is not an option of $1");
        message = message.replaceAll("\\bregressors\\.(?=\\w)", "the regressor ")
                .replace("goes with order;", "goes with --order;")
                .replace("needs period,", "needs --period,");
        message = MODEL_FIELD
                .matcher(message)
                .replaceAll(found -> OptionFlags.flag(found.group(1), found.group(2))
                        + (found.group(3) == null ? "" : " " + found.group(3)));
        message = ELEMENT.matcher(message)
                .replaceAll(found -> "the " + found.group(1) + " of bar " + (Long.parseLong(found.group(2)) + 1));
        return Names.printable(message);
    }
}
