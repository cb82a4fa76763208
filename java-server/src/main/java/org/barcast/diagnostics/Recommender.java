package org.barcast.diagnostics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.barcast.result.Diagnosis;
import org.barcast.result.Warning;
import org.barcast.series.ReturnSeries;
import org.barcast.series.VolatilityFit;
import org.barcast.spec.BarcastException;
import org.barcast.spec.VolatilitySpec;
import org.barcast.volatility.VolatilityModels;

/**
 * Chooses among GARCH, FIGARCH and HARCH by fitting them. The spectrum cannot: over a few thousand bars a persistent
 * GARCH or HARCH has much the same low frequencies as long memory.
 */
final class Recommender {
    private static final double SIGNIFICANCE = 0.05;
    private static final double MOST_STATIONARY_D = 0.5;

    /** A smaller lead in BIC is "not worth more than a bare mention" (Kass and Raftery 1995). */
    private static final double CLEAR_LEAD = 2;

    private static final String SIMPLEST = "garch";
    private static final List<String> MODELS = List.of(SIMPLEST, "figarch", "harch");

    private record Fitted(String model, VolatilityFit fit) {
        double bic() {
            return fit.summary().bic();
        }

        String name() {
            return fit.summary().name();
        }
    }

    private Recommender() {}

    static Diagnosis.Recommendation forConstantSize() {
        return new Diagnosis.Recommendation(
                SIMPLEST,
                "The size of the returns never changes, so no model has anything to find; GARCH is the simplest.",
                false);
    }

    /** Adds what the caller should know about the fits to {@code warnings}. */
    static Diagnosis.Recommendation of(ReturnSeries returns, Diagnosis.Gph gph, List<Warning> warnings) {
        List<Fitted> fits = new ArrayList<>();
        for (String model : MODELS) {
            fit(model, returns, warnings).ifPresent(fits::add);
        }
        fits.sort(Comparator.comparingDouble(Fitted::bic));
        boolean longMemory = gph.pValue() < SIGNIFICANCE && gph.d() > 0 && gph.d() < MOST_STATIONARY_D;
        String memory = memory(gph, longMemory);
        if (fits.size() < 2) {
            return new Diagnosis.Recommendation(
                    SIMPLEST,
                    "The models cannot be compared on this series, and GARCH is the simplest; " + memory,
                    longMemory);
        }
        Fitted best = fits.get(0);
        if (fit("constant", returns, warnings)
                .filter(constant -> constant.bic() < best.bic())
                .isPresent()) {
            return new Diagnosis.Recommendation(
                    SIMPLEST,
                    "No model fits better than a constant variance, and GARCH is the simplest; " + memory,
                    longMemory);
        }
        best.fit().warnings().stream()
                .filter(warning -> warning.code() != Warning.Code.PARAMETER_ON_LIMIT)
                .forEach(warnings::add);
        double lead = fits.get(1).bic() - best.bic();
        String reason = String.format(
                Locale.ROOT,
                "%s fits best, %s%.1f BIC points ahead of %s; %s",
                best.name(),
                lead < CLEAR_LEAD ? "but only " : "",
                lead,
                fits.get(1).name(),
                memory);
        return new Diagnosis.Recommendation(best.model(), reason, longMemory);
    }

    private static Optional<Fitted> fit(String model, ReturnSeries returns, List<Warning> warnings) {
        try {
            return Optional.of(new Fitted(
                    model, VolatilityModels.of(VolatilitySpec.of(model)).fit(returns)));
        } catch (BarcastException e) {
            Warning.Code code = switch (e.code()) {
                case TOO_FEW_BARS -> Warning.Code.SHORT_HISTORY;
                case BAD_VALUE -> Warning.Code.OTHER;
                default -> throw e;
            };
            warnings.add(
                    new Warning(code, "The model " + model + " was left out of the comparison: " + e.getMessage()));
            return Optional.empty();
        }
    }

    private static String memory(Diagnosis.Gph gph, boolean longMemory) {
        String finding = "finds no long memory";
        if (longMemory) {
            finding = "points to long memory";
        } else if (gph.pValue() < SIGNIFICANCE && gph.d() > 0) {
            finding = "finds more persistence than stationary long memory allows, as after a shift in volatility";
        }
        String p = gph.pValue() < 0.001 ? "p < 0.001" : String.format(Locale.ROOT, "p = %.3f", gph.pValue());
        return String.format(Locale.ROOT, "the GPH test %s (d = %.2f, %s).", finding, gph.d(), p);
    }
}
