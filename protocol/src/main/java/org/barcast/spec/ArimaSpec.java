package org.barcast.spec;

import org.jspecify.annotations.Nullable;

/**
 * ARIMA settings. Start from {@link #defaults()}.
 *
 * @param order fixes the order; null searches for it
 * @param constant whether there is a mean (d = 0) or drift (d = 1); null leaves it to the search, and with a fixed
 *     order means a mean at d = 0 and no drift
 * @param adfLags lagged changes in the Dickey-Fuller regression
 * @param robust whether to fit log prices with each bar weighted by its variance, keeping a term only on evidence; null
 *     does so in a request that has a volatility model and leaves every other option and the transform at its default
 */
public record ArimaSpec(
        @Nullable ArimaOrder order,
        @Nullable Boolean constant,
        int maxP,
        int maxQ,
        int maxD,
        Differencing differencing,
        int adfLags,
        OrderSearch search,
        Criterion criterion,
        ArimaEstimator estimator,
        @Nullable Boolean robust)
        implements PriceModelSpec {
    @Internal
    public ArimaSpec {
        Checks.count("price.maxP", maxP, 0, Limits.ORDER);
        Checks.count("price.maxQ", maxQ, 0, Limits.ORDER);
        Checks.count("price.maxD", maxD, 0, Limits.DIFFERENCES);
        Checks.count("price.adfLags", adfLags, 0, 50);
        if (order != null && order.d() == 2 && Boolean.TRUE.equals(constant)) {
            throw BarcastException.badValue("price.constant", "must be false when d is 2");
        }
        if (Boolean.TRUE.equals(robust)) {
            refuseIfRobust("order's d", order != null && order.d() != 1);
            refuseIfRobust("maxD", maxD == 0);
            refuseIfRobust("differencing", differencing != Differencing.KPSS);
            refuseIfRobust("adfLags", adfLags != 0);
            refuseIfRobust("search", search != OrderSearch.GRID);
            refuseIfRobust("criterion", criterion == Criterion.AIC);
            refuseIfRobust("estimator", estimator != ArimaEstimator.ML);
        }
    }

    @Internal
    public ArimaSpec(
            @Nullable ArimaOrder order,
            @Nullable Boolean constant,
            int maxP,
            int maxQ,
            int maxD,
            Differencing differencing,
            int adfLags,
            OrderSearch search,
            Criterion criterion,
            ArimaEstimator estimator) {
        this(order, constant, maxP, maxQ, maxD, differencing, adfLags, search, criterion, estimator, null);
    }

    public static ArimaSpec defaults() {
        return new ArimaSpec(
                null, null, 5, 5, 2, Differencing.KPSS, 0, OrderSearch.GRID, Criterion.AICC, ArimaEstimator.ML);
    }

    public ArimaSpec withOrder(@Nullable ArimaOrder order) {
        return new ArimaSpec(
                order, constant, maxP, maxQ, maxD, differencing, adfLags, search, criterion, estimator, robust);
    }

    public ArimaSpec withConstant(@Nullable Boolean constant) {
        return new ArimaSpec(
                order, constant, maxP, maxQ, maxD, differencing, adfLags, search, criterion, estimator, robust);
    }

    public ArimaSpec withMaxP(int maxP) {
        return new ArimaSpec(
                order, constant, maxP, maxQ, maxD, differencing, adfLags, search, criterion, estimator, robust);
    }

    public ArimaSpec withMaxQ(int maxQ) {
        return new ArimaSpec(
                order, constant, maxP, maxQ, maxD, differencing, adfLags, search, criterion, estimator, robust);
    }

    public ArimaSpec withMaxD(int maxD) {
        return new ArimaSpec(
                order, constant, maxP, maxQ, maxD, differencing, adfLags, search, criterion, estimator, robust);
    }

    public ArimaSpec withDifferencing(Differencing differencing) {
        return new ArimaSpec(
                order, constant, maxP, maxQ, maxD, differencing, adfLags, search, criterion, estimator, robust);
    }

    public ArimaSpec withAdfLags(int adfLags) {
        return new ArimaSpec(
                order, constant, maxP, maxQ, maxD, differencing, adfLags, search, criterion, estimator, robust);
    }

    public ArimaSpec withSearch(OrderSearch search) {
        return new ArimaSpec(
                order, constant, maxP, maxQ, maxD, differencing, adfLags, search, criterion, estimator, robust);
    }

    public ArimaSpec withCriterion(Criterion criterion) {
        return new ArimaSpec(
                order, constant, maxP, maxQ, maxD, differencing, adfLags, search, criterion, estimator, robust);
    }

    public ArimaSpec withEstimator(ArimaEstimator estimator) {
        return new ArimaSpec(
                order, constant, maxP, maxQ, maxD, differencing, adfLags, search, criterion, estimator, robust);
    }

    public ArimaSpec withRobust(@Nullable Boolean robust) {
        return new ArimaSpec(
                order, constant, maxP, maxQ, maxD, differencing, adfLags, search, criterion, estimator, robust);
    }

    private static void refuseIfRobust(String option, boolean given) {
        if (given) {
            throw BarcastException.badValue(
                    "price.robust",
                    "cannot be true with this " + option
                            + ", which belongs to the textbook search. Leave out one of the two");
        }
    }
}
