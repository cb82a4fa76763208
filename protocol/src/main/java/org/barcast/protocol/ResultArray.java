package org.barcast.protocol;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.barcast.result.NewsResult;
import org.barcast.result.PriceResult;
import org.barcast.result.PriceSummary;
import org.barcast.result.ReachResult;
import org.barcast.result.ResidualTest;
import org.barcast.result.VolatilityResult;
import org.barcast.result.VolatilitySummary;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.Internal;
import org.jspecify.annotations.Nullable;

/**
 * The arrays of a forecast that have values for each row. The engine, the codec, the server's estimate of
 * memory and the CSV export all work from this list. Stored tapes rely on its order, so a new array goes last.
 */
@Internal
public enum ResultArray {
    MEAN("price", "mean"),
    ROUNDED("price", "rounded"),
    LOWER("price", "lower"),
    UPPER("price", "upper"),
    VARIANCE("volatility", "variance"),
    PRICE_STD_DEV("volatility", "priceStdDev"),
    TRUE_RANGE("reach", "trueRange"),
    HIGH("reach", "high"),
    LOW("reach", "low"),
    MULTIPLE("news", "multiple"),
    NEXT_TIME("news", "nextTime"),
    NEXT_KIND("news", "nextKind"),
    NEXT_SIZE("news", "nextSize");

    private final String object;
    private final String field;

    ResultArray(String object, String field) {
        this.object = object;
        this.field = field;
    }

    /** The reply's object that holds it. */
    public String object() {
        return object;
    }

    public String field() {
        return field;
    }

    /** How many values it has for each row; 0 if a request with these settings, and with or without events, has none. */
    public int valuesPerRow(ForecastSettings settings, boolean events) {
        int steps = settings.horizon();
        return switch (this) {
            case MEAN, ROUNDED, LOWER, UPPER -> settings.price() == null ? 0 : steps;
            case VARIANCE, PRICE_STD_DEV -> settings.volatility() == null ? 0 : steps;
            case TRUE_RANGE -> settings.reach().isEmpty() ? 0 : steps;
            case HIGH, LOW -> settings.reach().size() * steps;
            case MULTIPLE -> events ? steps : 0;
            case NEXT_TIME, NEXT_KIND, NEXT_SIZE -> events ? NewsResult.NEXT : 0;
        };
    }

    /** Whether it is in price units, and so left out when the request holds returns. */
    public boolean needsCloses() {
        return this != VARIANCE && !object.equals(MULTIPLE.object);
    }

    public double @Nullable [] in(Reply.Forecast reply) {
        Optional<PriceResult> price = Optional.ofNullable(reply.price());
        Optional<VolatilityResult> volatility = Optional.ofNullable(reply.volatility());
        Optional<ReachResult> reach = Optional.ofNullable(reply.reach());
        Optional<NewsResult> news = Optional.ofNullable(reply.news());
        Optional<double[]> values = switch (this) {
            case MEAN -> price.map(PriceResult::mean);
            case ROUNDED -> price.map(PriceResult::rounded);
            case LOWER -> price.map(PriceResult::lower);
            case UPPER -> price.map(PriceResult::upper);
            case VARIANCE -> volatility.map(VolatilityResult::variance);
            case PRICE_STD_DEV -> volatility.map(VolatilityResult::priceStdDev);
            case TRUE_RANGE -> reach.map(ReachResult::trueRange);
            case HIGH -> reach.map(ReachResult::high);
            case LOW -> reach.map(ReachResult::low);
            case MULTIPLE -> news.map(NewsResult::multiple);
            case NEXT_TIME -> news.map(NewsResult::nextTime);
            case NEXT_KIND -> news.map(NewsResult::nextKind);
            case NEXT_SIZE -> news.map(NewsResult::nextSize);
        };
        return values.orElse(null);
    }

    public static PriceResult price(
            PriceSummary summary,
            Map<ResultArray, double[]> arrays,
            double @Nullable [] fitted,
            @Nullable ResidualTest ljungBox) {
        return new PriceResult(
                summary,
                MEAN.from(arrays),
                ROUNDED.from(arrays),
                LOWER.from(arrays),
                UPPER.from(arrays),
                fitted,
                ljungBox);
    }

    public static VolatilityResult volatility(
            VolatilitySummary summary,
            Map<ResultArray, double[]> arrays,
            double @Nullable [] fitted,
            @Nullable ResidualTest ljungBox,
            @Nullable ResidualTest archLm) {
        return new VolatilityResult(
                summary, VARIANCE.from(arrays), arrays.get(PRICE_STD_DEV), fitted, ljungBox, archLm);
    }

    public static ReachResult reach(Map<ResultArray, double[]> arrays) {
        return new ReachResult(TRUE_RANGE.from(arrays), HIGH.from(arrays), LOW.from(arrays));
    }

    public static NewsResult news(
            Map<ResultArray, double[]> arrays, List<NewsResult.Event> events, List<NewsResult.Kind> kinds) {
        return new NewsResult(
                MULTIPLE.from(arrays),
                NEXT_TIME.from(arrays),
                NEXT_KIND.from(arrays),
                NEXT_SIZE.from(arrays),
                events,
                kinds);
    }

    public double[] from(Map<ResultArray, double[]> arrays) {
        double[] values = arrays.get(this);
        if (values == null) {
            throw new IllegalArgumentException(object + "." + field + " is missing");
        }
        return values;
    }
}
