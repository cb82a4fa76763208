package org.barcast.spec;

import java.util.List;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * What to tell of an account's risk. Start from {@link #defaults()}.
 *
 * @param horizon bars ahead; a bar counts if any symbol trades in it
 * @param levels the probabilities of the values at risk
 * @param lossLimit the further loss that would touch the account's limit; at or below zero, it is reached already
 * @param window most closes in each symbol's fit
 */
@With
public record PortfolioSettings(
        int horizon, List<Double> levels, @Nullable Double lossLimit, int window, Refit refit) {
    @Internal
    public PortfolioSettings {
        Checks.count("horizon", horizon, 1, Limits.HORIZON);
        Checks.count("levels length", levels.size(), 1, Limits.PROBABILITIES);
        for (double level : levels) {
            if (!(level >= 0.5 && level < 1)) {
                throw BarcastException.badValue(
                        "levels", "must hold probabilities from 0.5 to below 1, such as 0.95; got " + level);
            }
        }
        levels = List.copyOf(levels);
        if (lossLimit != null) {
            Checks.finite("lossLimit", lossLimit);
        }
        Checks.count("window", window, 1, Limits.WINDOW);
        if (refit == Refit.NEVER) {
            throw BarcastException.badValue("refit", "must be bar, hour, day, week or month; got never");
        }
    }

    /** One bar ahead at 95% and 99%, with no limit, and with the window and refits of a forecast. */
    public static PortfolioSettings defaults() {
        ForecastSettings forecast = ForecastSettings.defaults();
        return new PortfolioSettings(1, List.of(0.95, 0.99), null, forecast.window(), forecast.refit());
    }
}
