package org.barcast.spec;

import java.util.List;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * Smoothing parameters and initial states to hold fixed; each null one is fitted.
 *
 * @param season the indices of the first {@code period} bars, in their order
 */
@With
public record SmoothingParams(
        @Option(help = "Weight of the level", min = 0, max = 1) @Nullable
        Double alpha,

        @Option(help = "Weight of the trend", min = 0, max = 1) @Nullable
        Double gamma,

        @Option(help = "Damping of the trend", min = 0, max = 1) @Nullable
        Double phi,

        @Option(help = "Weight of the season", min = 0, max = 1) @Nullable
        Double delta,

        @Option(help = "Initial level") @Nullable Double level,
        @Option(help = "Initial trend") @Nullable Double trend,
        @Option(help = "Initial seasonal indices") @Nullable List<Double> season) {
    @Internal
    public SmoothingParams {
        Options.check(SmoothingParams.class, "price.params.", alpha, gamma, phi, delta, level, trend, season);
        season = season == null ? null : List.copyOf(season);
    }

    public static SmoothingParams none() {
        return Options.defaults(SmoothingParams.class);
    }
}
