package org.barcast.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.barcast.result.Diagnosis;
import org.barcast.series.ReturnSeries;
import org.barcast.spec.DiagnoseSettings;
import org.barcast.spec.MeanKind;
import org.barcast.spec.Parameter;
import org.barcast.spec.VolatilitySpec;
import org.barcast.volatility.ProcessModel;

/** Diagnoses seeded series of known kinds, and prints the table in docs/diagnose.md. */
final class RecommendationTable {
    private static final int BARS = 5000;
    private static final int SERIES = 200;

    enum Kind {
        NOISE("constant", new Parameter("sigma2", 1)),
        GARCH("garch", new Parameter("omega", 0.05), new Parameter("alpha[1]", 0.1), new Parameter("beta[1]", 0.85)),
        FIGARCH(
                "figarch",
                new Parameter("omega", 0.05),
                new Parameter("phi", 0.2),
                new Parameter("d", 0.4),
                new Parameter("beta", 0.4)),
        HARCH(
                "harch",
                new Parameter("omega", 0.1),
                new Parameter("alpha[1]", 0.1),
                new Parameter("alpha[5]", 0.35),
                new Parameter("alpha[22]", 0.45));

        @SuppressWarnings("ImmutableEnumChecker")
        private final VolatilitySpec spec;

        Kind(String model, Parameter... params) {
            spec = VolatilitySpec.of(model).withMean(MeanKind.ZERO).withParams(List.of(params));
        }

        double[] returns(int seed) {
            return ProcessModel.of(spec.withSeed(seed)).simulate(BARS).returns();
        }

        /** Leaves out the Hurst shuffles, which cost the most and decide nothing. */
        List<Diagnosis.Recommendation> recommendations() {
            return IntStream.rangeClosed(1, SERIES)
                    .mapToObj(this::returns)
                    .map(returns -> {
                        LogPeriodogram spectrum = new LogPeriodogram(
                                Arrays.stream(returns).map(Math::abs).toArray(), 0);
                        return Recommender.of(
                                ReturnSeries.of(returns),
                                spectrum.gph(DiagnoseSettings.defaults().bandwidth()),
                                new ArrayList<>());
                    })
                    .toList();
        }
    }

    private RecommendationTable() {}

    public static void main(String[] arguments) {
        for (Kind kind : Kind.values()) {
            List<Diagnosis.Recommendation> found = kind.recommendations();
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %d | %d | %d | %d |%n",
                    kind,
                    longMemoryClaims(found),
                    count(found, "garch"),
                    count(found, "figarch"),
                    count(found, "harch"));
        }
    }

    static long longMemoryClaims(List<Diagnosis.Recommendation> found) {
        return found.stream().filter(Diagnosis.Recommendation::longMemory).count();
    }

    static long count(List<Diagnosis.Recommendation> found, String model) {
        return found.stream()
                .filter(recommendation -> recommendation.model().equals(model))
                .count();
    }
}
