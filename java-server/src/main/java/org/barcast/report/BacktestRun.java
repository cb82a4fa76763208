package org.barcast.report;

import java.util.Objects;
import java.util.function.Function;
import org.barcast.engine.OneStep;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.protocol.SettingsJson;
import org.barcast.result.Score;
import org.barcast.scoring.DieboldMariano;
import org.barcast.scoring.OneStepForecasts;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.VolatilitySpec;
import org.jspecify.annotations.Nullable;

/** One walk-forward run of a backtest. */
public record BacktestRun(Request.WalkForward request, Reply.Forecast reply) {
    static final String NO_MODEL = "none";

    /** The price model as the command line names it. */
    public String priceName() {
        PriceSpec price = request.settings().price();
        return price == null
                ? NO_MODEL
                : SettingsJson.write(price).path("model").asText();
    }

    public String volatilityName() {
        VolatilitySpec volatility = request.settings().volatility();
        return volatility == null ? NO_MODEL : volatility.model();
    }

    OneStepForecasts forecasts() {
        return OneStep.of(request, reply.price(), reply.volatility());
    }

    Score score() {
        return Objects.requireNonNull(reply.score());
    }

    @Nullable
    DieboldMariano against(BacktestRun other, Function<OneStepForecasts, double @Nullable []> loss) {
        return compare(forecasts(), other.forecasts(), loss);
    }

    /** Null if either has no such loss, or if the two differ by the same on every bar. */
    static @Nullable DieboldMariano compare(
            OneStepForecasts first, OneStepForecasts second, Function<OneStepForecasts, double @Nullable []> loss) {
        double[] firstLosses = loss.apply(first);
        double[] secondLosses = loss.apply(second);
        return firstLosses == null || secondLosses == null ? null : DieboldMariano.of(firstLosses, secondLosses);
    }
}
