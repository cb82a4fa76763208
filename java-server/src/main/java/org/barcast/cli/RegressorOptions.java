package org.barcast.cli;

import java.util.ArrayList;
import java.util.List;
import org.barcast.files.Formats;
import org.barcast.files.PriceFile;
import org.barcast.files.RegressorColumn;
import org.barcast.report.KnownAhead;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.Limits;
import org.barcast.spec.MarketData;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.Regressor;
import picocli.CommandLine.Option;

/** Columns of the price file that help ARIMA to explain the prices. */
final class RegressorOptions {
    @Option(
            names = "--regressor",
            paramLabel = "COLUMN[:LAG]",
            description = "ARIMA: explain the prices with this column, taken LAG bars earlier. Repeat it for more."
                    + " Rows after the last close give its values for the bars ahead.")
    private List<String> given = new ArrayList<>();

    /** Refuses them unless the {@code price} flags name ARIMA. */
    List<RegressorColumn> columns(ModelFlags<PriceSpec> price) {
        if (!given.isEmpty() && price.specs().stream().noneMatch(spec -> spec.model() instanceof ArimaSpec)) {
            throw Failures.usage("--regressor works only with --price arima");
        }
        if (given.size() > Limits.REGRESSORS) {
            throw Failures.usage(
                    "--regressor may be given at most " + Limits.REGRESSORS + " times; got " + given.size());
        }
        return given.stream().map(RegressorColumn::parse).toList();
    }

    /** Whether a bar is forecast with a value from its own row. */
    boolean usesSameRow() {
        return given.stream().map(RegressorColumn::parse).anyMatch(column -> column.lag() == 0);
    }

    /** A bar for each row after the last close, as far as every regressor goes. */
    static int usualHorizon(PriceFile input) {
        return Math.max(1, Math.min(Math.min(input.ahead().count(), KnownAhead.bars(input.data())), Limits.HORIZON));
    }

    static MarketData forForecast(MarketData data, int horizon) {
        for (Regressor regressor : data.regressors()) {
            int known = regressor.values().length - data.size();
            if (known < horizon) {
                throw Failures.usage("the regressor " + regressor.name() + " has values for " + known + " of the "
                        + Formats.count(horizon, "bar")
                        + " ahead. Add rows after the last close that hold the regressors and no price, "
                        + (known > 0 ? "lower --horizon, " : "") + "or lag the column, as in --regressor COLUMN:"
                        + horizon);
            }
        }
        return KnownAhead.keep(data, horizon);
    }

    /** The last row's later steps need values from beyond the file, so a test of several steps may have to end earlier. */
    static MarketData forBacktest(MarketData data, int horizon, Output output) {
        int lacking = Math.max(0, horizon - 1 - KnownAhead.bars(data));
        if (lacking >= data.size() - 1) {
            throw Failures.usage("--horizon " + horizon + " reaches beyond the regressors on every bar. Lower it");
        }
        if (lacking == 0) {
            return KnownAhead.keep(data, horizon - 1);
        }
        output.err()
                .println("Left out " + Formats.count(lacking, "bar")
                        + " at the end, whose horizon reaches beyond the regressors.");
        return KnownAhead.keep(data.slice(0, data.size() - lacking).withRegressors(data.regressors()), horizon - 1);
    }
}
