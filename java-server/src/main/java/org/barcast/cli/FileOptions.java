package org.barcast.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.barcast.files.AtomicFile;
import org.barcast.files.DateOrder;
import org.barcast.files.DecimalMark;
import org.barcast.files.PriceFile;
import org.barcast.files.ReadOptions;
import org.barcast.files.RegressorColumn;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Names;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Reads a command's price file, with the options that settle an ambiguous one. */
final class FileOptions {
    /** Describes the parameter that each command declares for itself. */
    static final String FILE =
            "Bars exported from MetaTrader or elsewhere, also as .gz or .zip, or a list of numbers; - for standard input.";

    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    private CommandSpec command;

    @Option(
            names = "--column",
            paramLabel = "NAME",
            description = "The column to forecast, by name or by number from 1; by default the close.")
    private @Nullable String column;

    @Option(names = "--date-format", paramLabel = "ORDER", description = "dmy, mdy, ymd, or none to ignore the times.")
    private @Nullable String dateFormat;

    @Option(names = "--decimal", paramLabel = "MARK", description = "The decimal mark: point or comma.")
    private @Nullable String decimal;

    @Option(names = "--ticker", paramLabel = "NAME", description = "The symbol to read from a file that holds several.")
    private @Nullable String ticker;

    /** Says on standard error what was read and what was skipped. */
    PriceFile read(Path file) throws IOException {
        return read(file, List.of());
    }

    PriceFile read(Path file, List<RegressorColumn> regressors) throws IOException {
        ReadOptions options = new ReadOptions(
                column,
                dateFormat == null ? null : DateOrder.parse(dateFormat),
                decimal == null ? null : Names.parseOption("--decimal", DecimalMark.class, decimal),
                ticker,
                regressors);
        PriceFile prices;
        try {
            prices = file.toString().equals("-") ? PriceFile.read(System.in, options) : PriceFile.read(file, options);
        } catch (BarcastException e) {
            throw new BarcastException(e.code(), file + ": " + e.getMessage());
        }
        prices.notes().forEach(command.commandLine().getErr()::println);
        return prices;
    }

    /** The symbol that was picked from the file, or else the file's name. */
    String symbol(Path file) {
        return ticker != null ? Names.printable(ticker) : name(file);
    }

    /** The file's name without its folder and extension, such as .csv or .csv.gz. */
    static String name(Path file) {
        return Names.printable(
                String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*((?i)\\.gz|\\.zip)?$", ""));
    }

    /** Refuses, before any work is done, a result file that cannot be written or that is the input. */
    static void checkOutput(@Nullable Path output, @Nullable Path input) {
        if (output == null) {
            return;
        }
        try {
            AtomicFile.checkWritable(output);
            if (input != null && Files.exists(output) && Files.exists(input) && Files.isSameFile(output, input)) {
                throw Failures.usage("writing " + output + " would replace the price file. Choose another name");
            }
        } catch (IOException e) {
            throw Failures.usage(String.valueOf(e.getMessage()));
        }
    }
}
