package org.barcast.engine;

import java.util.List;
import java.util.stream.Stream;
import org.barcast.adaptive.AdaptiveBand;
import org.barcast.result.Warning;
import org.barcast.series.PriceFit;
import org.barcast.series.PriceModel;
import org.barcast.series.ReturnSeries;
import org.barcast.series.VolatilityFit;
import org.barcast.series.VolatilityModel;
import org.barcast.spec.MarketData;
import org.barcast.spec.Names;
import org.barcast.spec.PriceModelSpec;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.Refit;
import org.barcast.spec.TooFewBars;
import org.barcast.spec.VolatilitySpec;
import org.jspecify.annotations.Nullable;

/** A job's models, fitted to the bars from {@code from} up to {@code to}. */
record Fits(
        int from,
        int to,
        @Nullable PriceFit price,
        @Nullable VolatilityFit variance,
        @Nullable AdaptiveBand band) {
    private record PriceSettings(PriceModelSpec model, boolean log) {}

    private record BandSettings(PriceSpec price, VolatilitySpec volatility, double level) {}

    /** Fits the window that ends before bar {@code to}, or finds its fits in the cache. */
    static Fits of(Job job, int to, FitSource cache) {
        int from = Math.max(0, to - job.settings().window());
        try {
            return fit(job, from, to, cache);
        } catch (TooFewBars shortage) {
            if (from > 0) {
                throw shortage.restate("window", to - from, ". Raise window");
            }
            boolean byCalendar =
                    job.settings().refit() != Refit.BAR && job.settings().refit() != Refit.NEVER;
            String advice = byCalendar
                    ? " before the " + Names.option(job.settings().refit()) + " being forecast. Send more history"
                    : "";
            throw shortage.restate(job.data().closes() != null ? "closes" : "returns", to, advice);
        }
    }

    List<Warning> warnings() {
        return Stream.concat(
                        price == null ? Stream.empty() : price.warnings().stream(),
                        variance == null ? Stream.<Warning>empty() : variance.warnings().stream())
                .distinct()
                .toList();
    }

    private static Fits fit(Job job, int from, int to, FitSource cache) {
        MarketData data = job.data();
        PriceSpec priceSpec = job.settings().price();
        VolatilitySpec volatilitySpec = job.settings().volatility();
        PriceModel priceModel = job.priceModel();
        VolatilityModel volatilityModel = job.volatilityModel();
        int bars = to - from;
        Fingerprint values = Fingerprint.ofValues(data, from, to);
        Fingerprint details =
                data.times() == null && data.highs() == null ? null : Fingerprint.ofDetails(data, from, to);

        // Volatility first: it is quicker, and asks more of the bars.
        VolatilityFit variance = volatilitySpec == null || volatilityModel == null
                ? null
                : cache.get(
                        new FitCache.Key<>(VolatilityFit.class, volatilitySpec, values, details, bars),
                        () -> volatilityModel.fit(ReturnSeries.of(data, from, to)));
        if (priceSpec == null || priceModel == null) {
            return new Fits(from, to, null, variance, null);
        }
        PriceFit price = cache.get(
                new FitCache.Key<>(
                        PriceFit.class, new PriceSettings(priceSpec.model(), job.isLog()), values, null, bars),
                () -> priceModel.fit(job.modelled(from, to)));
        if (volatilitySpec == null || variance == null || !job.hasAdaptiveBand()) {
            return new Fits(from, to, price, variance, null);
        }
        BandSettings settings =
                new BandSettings(priceSpec, volatilitySpec, job.settings().level());
        return new Fits(
                from,
                to,
                price,
                variance,
                cache.get(
                        new FitCache.Key<>(AdaptiveBand.class, settings, values, details, bars),
                        () -> calibrate(job, from, to, price, variance)));
    }

    private static AdaptiveBand calibrate(Job job, int from, int to, PriceFit price, VolatilityFit variance) {
        double[] closes = job.data().values();
        double[] actual = job.modelled(from, to);
        double[] forecast = price.fitted();
        double[] variances = variance.fitted();
        double[] errors = new double[variances.length];
        double[] deviations = new double[variances.length];
        for (int i = 0; i < errors.length; i++) {
            errors[i] = actual[i + 1] - forecast[i + 1];
            deviations[i] = job.modelledDeviation(closes[from + i], variances[i]);
        }
        return AdaptiveBand.calibrate(errors, deviations, job.settings().level());
    }
}
