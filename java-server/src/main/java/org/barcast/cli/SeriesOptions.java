package org.barcast.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.barcast.files.PriceFile;
import org.barcast.files.RegressorColumn;
import org.barcast.spec.MarketData;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The input of a command that takes returns as well as closes. */
final class SeriesOptions {
    @Parameters(paramLabel = "FILE", description = FileOptions.FILE)
    private Path file = Path.of("");

    @Mixin
    private FileOptions options = new FileOptions();

    @Option(names = "--returns", description = "The numbers are returns, not prices: volatility alone.")
    private boolean returns;

    PriceFile read() throws IOException {
        return read(List.of());
    }

    PriceFile read(List<RegressorColumn> regressors) throws IOException {
        if (returns && !regressors.isEmpty()) {
            throw Failures.usage("--regressor serves a price model, so it cannot go with --returns");
        }
        PriceFile prices = options.read(file, regressors);
        MarketData data = prices.data();
        return returns ? prices.with(MarketData.ofReturns(data.values()).withTimes(data.times()), 0) : prices;
    }

    Path path() {
        return file;
    }

    String symbol() {
        return options.symbol(file);
    }

    String name() {
        return FileOptions.name(file);
    }
}
