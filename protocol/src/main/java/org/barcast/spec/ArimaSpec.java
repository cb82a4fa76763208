package org.barcast.spec;

import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * ARIMA settings. Start from {@link #defaults()}.
 *
 * @param order fixes the order; null searches for it
 * @param constant whether there is a mean (d = 0) or drift (d = 1); null leaves it to the search, and with a fixed
 *     order means a mean at d = 0 and no drift
 * @param robust whether to fit log prices with each bar weighted by its variance, keeping a term only on evidence; null
 *     does so in a request that has a volatility model and leaves every other option and the transform at its default
 */
@With
public record ArimaSpec(
        @Option(help = "ARIMA: fix the order", label = "P,D,Q") @Nullable
        ArimaOrder order,

        @Option(help = "ARIMA: true or false, for a mean or drift") @Nullable
        Boolean constant,

        @Option(help = "ARIMA: most autoregressive terms", byDefault = "5", min = 0, max = Limits.ORDER)
        int maxP,

        @Option(help = "ARIMA: most moving-average terms", byDefault = "5", min = 0, max = Limits.ORDER)
        int maxQ,

        @Option(help = "ARIMA: most differences", byDefault = "2", min = 0, max = Limits.DIFFERENCES)
        int maxD,

        @Option(help = "ARIMA: the test for differencing", byDefault = "kpss")
        Differencing differencing,

        @Option(help = "ARIMA: lagged changes in the adf test", byDefault = "0", min = 0, max = 50)
        int adfLags,

        @Option(help = "ARIMA: the search for an order", byDefault = "grid")
        OrderSearch search,

        @Option(help = "ARIMA: what ranks the orders", byDefault = "aicc")
        Criterion criterion,

        @Option(help = "ARIMA", byDefault = "ml") ArimaEstimator estimator,

        @Option(help = "ARIMA: true keeps a term only on evidence; false is the textbook search", label = "[BOOL]")
        @Nullable
        Boolean robust,

        @Option(help = "ARIMA: bars in a season; 1 for none", byDefault = "1", min = 1, max = Limits.PERIOD)
        int period,

        @Option(help = "ARIMA: fix the seasonal order, with the order", label = "P,D,Q") @Nullable
        ArimaOrder seasonalOrder)
        implements PriceModelSpec {
    @Internal
    public ArimaSpec {
        Options.check(
                ArimaSpec.class,
                "price.",
                order,
                constant,
                maxP,
                maxQ,
                maxD,
                differencing,
                adfLags,
                search,
                criterion,
                estimator,
                robust,
                period,
                seasonalOrder);
        if (seasonalOrder != null && order == null) {
            throw BarcastException.badValue(
                    "price.seasonalOrder", "goes with order; give both, or neither for a search");
        }
        if (seasonalOrder != null && period == 1) {
            throw BarcastException.badValue("price.seasonalOrder", "needs period, the number of bars in a season");
        }
        if (order != null && order.d() == 2 && Boolean.TRUE.equals(constant)) {
            throw BarcastException.badValue("price.constant", "must be false when d is 2");
        }
        if (Boolean.TRUE.equals(robust)) {
            refuseIfRobust("order's d", order != null && order.d() != 1);
            refuseIfRobust("period", period != 1);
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
        this(order, constant, maxP, maxQ, maxD, differencing, adfLags, search, criterion, estimator, null, 1, null);
    }

    public static ArimaSpec defaults() {
        return Options.defaults(ArimaSpec.class);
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
