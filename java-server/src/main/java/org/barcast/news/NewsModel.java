package org.barcast.news;

import java.util.Arrays;
import java.util.Objects;
import org.barcast.result.VolatilitySummary;
import org.barcast.series.FittedVariances;
import org.barcast.series.ReturnSeries;
import org.barcast.series.VolatilityFit;
import org.barcast.series.VolatilityModel;

/**
 * A model fitted to bars from which news has been divided out, so that a release distorts neither its clock nor its
 * averages. The fit's filter is that of bars without news; a {@link NewsFilter} goes around it.
 */
public record NewsModel(VolatilityModel withoutNews, NewsEffect effect, Releases releases) implements VolatilityModel {
    @Override
    public VolatilityFit fit(ReturnSeries series) {
        double[] multiples = effect.multiples(Objects.requireNonNull(series.times()), releases);
        VolatilityFit inner = withoutNews.fit(series.dividedBy(multiples));
        double[] variances = inner.fitted();
        double[] factors = inner.clockFactors();
        Arrays.setAll(variances, t -> variances[t] * multiples[t]);
        Arrays.setAll(factors, t -> factors[t] * multiples[t]);
        return new FittedVariances(
                summary(inner.summary(), multiples), inner.warnings(), variances, factors, inner::filter);
    }

    /** The likelihood is restated for the raw returns, so that it compares with that of a fit without events. */
    private static VolatilitySummary summary(VolatilitySummary inner, double[] multiples) {
        double logMultiples = 0;
        for (double multiple : multiples) {
            logMultiples += multiple == 1 ? 0 : Math.log(multiple);
        }
        return new VolatilitySummary(
                inner.name(),
                inner.estimates(),
                inner.logLikelihood() - logMultiples / 2,
                inner.aic() + logMultiples,
                inner.bic() + logMultiples,
                inner.converged());
    }
}
