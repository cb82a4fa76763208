package org.barcast.arima;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.barcast.result.Warning;
import org.barcast.series.PriceFit;
import org.barcast.spec.ArimaOrder;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.Limits;

/** Seeded ARIMA series, and short ways to fit them. */
public final class Simulated {
    public static final double[] NONE = {};

    private static final int BURN_IN = 300;

    private Simulated() {}

    public static double[] terms(double... terms) {
        return terms;
    }

    /** Shocks have unit variance. */
    public static double[] arima(double[] ar, int d, double[] ma, double mean, int count, long seed) {
        Random random = new Random(seed);
        double[] shocks = DoubleStream.generate(random::nextGaussian)
                .limit(BURN_IN + count)
                .toArray();
        double[] path = shocks.clone();
        for (int t = Limits.ORDER; t < path.length; t++) {
            for (int i = 0; i < ar.length; i++) {
                path[t] += ar[i] * path[t - 1 - i];
            }
            for (int j = 0; j < ma.length; j++) {
                path[t] += ma[j] * shocks[t - 1 - j];
            }
        }
        double[] values =
                Arrays.stream(path).skip(BURN_IN).map(value -> value + mean).toArray();
        for (int pass = 0; pass < d; pass++) {
            for (int t = 1; t < count; t++) {
                values[t] += values[t - 1];
            }
        }
        return values;
    }

    static double[] prices(int count, long seed) {
        return Arrays.stream(arima(NONE, 1, terms(-0.2), 0, count, seed))
                .map(value -> 1.1 + 0.001 * value)
                .toArray();
    }

    public static ArimaSpec order(int p, int d, int q, boolean constant) {
        return ArimaSpec.defaults().withOrder(new ArimaOrder(p, d, q)).withConstant(constant);
    }

    static ArimaSpec orderOf(JsonNode entry) {
        JsonNode order = entry.get("order");
        return order(
                order.get(0).asInt(),
                order.get(1).asInt(),
                order.get(2).asInt(),
                entry.get("constant").asBoolean());
    }

    public static ArimaFit fit(ArimaSpec spec, double[] values) {
        return AutoArima.of(spec).fit(values);
    }

    static double[] deviations(PriceFit fit, int horizon) {
        double[] deviations = new double[horizon];
        fit.filter().forecast(new double[horizon], deviations);
        return deviations;
    }

    public static List<Warning.Code> codes(PriceFit fit) {
        return fit.warnings().stream().map(Warning::code).toList();
    }
}
