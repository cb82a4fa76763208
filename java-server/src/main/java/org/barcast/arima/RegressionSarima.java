package org.barcast.arima;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.barcast.arima.estimation.InformationCriterion;
import org.barcast.arima.seasonal.Design;
import org.barcast.arima.seasonal.Differences;
import org.barcast.arima.seasonal.LeastSquares;
import org.barcast.arima.seasonal.SarmaEstimate;
import org.barcast.arima.seasonal.SarmaGrid;
import org.barcast.arima.seasonal.SarmaMultistart;
import org.barcast.arima.seasonal.SarmaOrder;
import org.barcast.arima.seasonal.SarmaSearch;
import org.barcast.result.Warning;
import org.barcast.spec.ArimaEstimator;
import org.barcast.spec.ArimaOrder;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.OrderSearch;
import org.barcast.spec.Regressor;
import org.barcast.stationarity.SeasonalStrength;

/** Chooses and fits ARIMA with a season, with regressors, or with both: a regression with seasonal ARIMA errors. */
final class RegressionSarima {
    /** The most seasonal terms of each kind that a search tries; it gives each three seasons, as R does. */
    private static final int MOST_SEASONAL_TERMS = 2;

    /** A bar's cost grows with the longest lag. This one leaves room for two terms of the longest period. */
    private static final int LONGEST_LAG = 3_000;

    private static final Warning EXACT_SEASON = new Warning(
            Warning.Code.DEGENERATE_SERIES,
            "The series repeats itself exactly, so the forecast continues it and its band has no width");
    private static final Warning EXACT_REGRESSION = new Warning(
            Warning.Code.DEGENERATE_SERIES,
            "The regressors explain the series exactly, so the band has no width. Check that none of them is made from the close that it is to forecast");

    private final ArimaSpec spec;
    private final int period;
    private final double[] closes;
    private final Regressors regressors;

    /** Refuses what cannot be fitted. */
    RegressionSarima(ArimaSpec spec, double[] closes, List<Regressor> given) {
        this.spec = spec;
        this.closes = closes;
        period = spec.period();
        regressors = Regressors.of(given, closes.length);
        requireOptions();
        DegenerateSeries.require(closes, description(), minimumBars());
        regressors.requireNamesOtherThan(parameterNames());
        regressors.requireIndependent(closes, Differences.NONE, true);
    }

    ArimaFit fit() {
        Differences differences = differences();
        List<Boolean> constants = constants(differences);
        regressors.requireIndependent(closes, differences, constants.contains(true));
        Design design = Design.of(closes, regressors.columns(), differences);
        for (boolean constant : List.of(false, true)) {
            if (constants.contains(constant) && design.regression(constant).isExact()) {
                Warning warning = regressors.count() > 0 ? EXACT_REGRESSION : EXACT_SEASON;
                return SarimaFits.of(
                        closes, regressors, design, SarmaEstimate.whiteNoise(design, constant), List.of(warning));
            }
        }
        SarmaEstimate estimate = isFixed()
                ? SarmaMultistart.fit(design, largestOrder(constants.get(0)))
                : SarmaSearch.best(
                        design,
                        grid(design, constants),
                        new InformationCriterion(spec.criterion(), ArimaEstimator.ML, design.size()));
        return SarimaFits.of(
                closes,
                regressors,
                design,
                estimate,
                FitWarnings.of(estimate.converged(), estimate.model().admissible(), "a smaller order"));
    }

    private boolean isFixed() {
        return spec.order() != null && (period == 1 || spec.seasonalOrder() != null);
    }

    private void requireOptions() {
        String other = period > 1 ? "a period" : "regressors";
        if (Boolean.TRUE.equals(spec.robust())) {
            throw BarcastException.badValue("price.robust", "cannot be true with " + other + ". Leave it out");
        }
        if (spec.estimator() != ArimaEstimator.ML) {
            throw BarcastException.badValue("price.estimator", "must be ml with " + other + ". Leave it out");
        }
        if (spec.search() != OrderSearch.GRID) {
            throw BarcastException.badValue("price.search", "must be grid with " + other + ". Leave it out");
        }
        ArimaOrder seasonal = spec.seasonalOrder();
        if (seasonal != null
                && Boolean.TRUE.equals(spec.constant())
                && fixedDifferences().count() > 1) {
            throw BarcastException.badValue("price.constant", "must be false when d and D add up to 2 or more");
        }
        int lag = largestOrder(false).longestLag(period);
        if (lag > LONGEST_LAG) {
            throw new BarcastException(
                    ErrorCode.LIMIT_EXCEEDED,
                    "price.seasonalOrder",
                    "price.seasonalOrder with a period of " + period + " reaches " + lag
                            + " bars back, over the limit of " + LONGEST_LAG
                            + ". Use fewer seasonal terms, or longer bars and so a shorter period");
        }
    }

    private String description() {
        int count = regressors.count();
        return ArimaFit.name(spec.order(), spec.seasonalOrder(), period)
                + (period > 1 ? " with a season of " + period + " bars (period)" : "")
                + (count == 0 ? "" : (period > 1 ? " and " : " with ") + count + " regressor" + (count > 1 ? "s" : ""));
    }

    /** Every term must reach back to a bar, every season be seen twice, and AICc have values to spare. */
    private int minimumBars() {
        int beforeRegressors = spec.order() == null ? IntegrationOrder.minimumBars(spec) : 0;
        if (spec.order() != null) {
            SarmaOrder order = isFixed() ? largestOrder(true) : smallestOrder();
            int seasons = Math.max(order.seasonalP(), order.seasonalQ());
            beforeRegressors = fixedDifferences().lags()
                    + Math.max(order.terms() + IntegrationOrder.LEAST_LEFT, seasons * period + 1);
        }
        int seasonalDifference = isFixed() || period == 1 ? 0 : period;
        return Math.max(2 * period, beforeRegressors + seasonalDifference + regressors.count());
    }

    private List<String> parameterNames() {
        List<String> names = new ArrayList<>(SarimaFits.termNames(largestOrder(true)));
        names.addAll(List.of("mean", "drift"));
        return names;
    }

    private Differences fixedDifferences() {
        ArimaOrder seasonal = spec.seasonalOrder();
        return new Differences(Objects.requireNonNull(spec.order()).d(), seasonal == null ? 0 : seasonal.d(), period);
    }

    /** As R's {@code auto.arima}: first D and then d, both from the residuals of the ordinary regression. */
    private Differences differences() {
        if (isFixed()) {
            return fixedDifferences();
        }
        ArimaOrder order = spec.order();
        int fixedD = order == null ? 0 : order.d();
        LeastSquares regression = regressors.regress(closes);
        if (regression.isExact()) {
            return new Differences(fixedD, 0, period);
        }
        double[] errors = regressors.count() == 0 ? closes : regression.residuals();
        boolean strong = period > 1
                && closes.length > 2 * period
                && SeasonalStrength.of(errors, period) > SeasonalStrength.STRONG
                && regressors.survive(closes, new Differences(fixedD, 1, period));
        Differences seasonal = new Differences(0, strong ? 1 : 0, period);
        if (order != null) {
            return new Differences(fixedD, seasonal.seasonal(), period);
        }
        if (Design.of(closes, regressors.columns(), seasonal).withConstant().isExact()) {
            return seasonal;
        }
        double[] left = seasonal.apply(errors);
        int d = Math.min(
                IntegrationOrder.choose(left, spec), left.length - regressors.count() - IntegrationOrder.LEAST_LEFT);
        while (d > 0 && !regressors.survive(closes, new Differences(d, seasonal.seasonal(), period))) {
            d--;
        }
        return new Differences(d, seasonal.seasonal(), period);
    }

    private List<Boolean> constants(Differences differences) {
        if (differences.count() > 1) {
            return List.of(false);
        }
        if (spec.constant() != null) {
            return List.of(spec.constant());
        }
        return spec.order() == null ? List.of(true, false) : List.of(differences.count() == 0);
    }

    private SarmaGrid grid(Design design, List<Boolean> constants) {
        int spare = design.size() - regressors.count() - IntegrationOrder.LEAST_LEFT;
        int maxTerms = Math.min(closes.length / AutoArima.VALUES_PER_TERM, spare);
        return new SarmaGrid(
                smallestOrder(),
                largestOrder(true),
                Math.max(maxTerms, smallestOrder().terms()),
                constants);
    }

    private SarmaOrder smallestOrder() {
        ArimaOrder order = Objects.requireNonNullElse(spec.order(), new ArimaOrder(0, 0, 0));
        return new SarmaOrder(order.p(), order.q(), 0, 0, false);
    }

    /** The fixed terms, and else the most that a search tries. */
    private SarmaOrder largestOrder(boolean constant) {
        int seasons = closes.length / period;
        int searched =
                period == 1 ? 0 : Math.max(1, Math.min(MOST_SEASONAL_TERMS, seasons / AutoArima.VALUES_PER_TERM));
        ArimaOrder order = Objects.requireNonNullElse(spec.order(), new ArimaOrder(spec.maxP(), 0, spec.maxQ()));
        ArimaOrder seasonal = Objects.requireNonNullElse(spec.seasonalOrder(), new ArimaOrder(searched, 0, searched));
        return new SarmaOrder(order.p(), order.q(), seasonal.p(), seasonal.q(), constant);
    }
}
