package org.barcast.engine;

import java.util.Arrays;
import org.barcast.badbars.Screen;
import org.barcast.series.PriceForecast;
import org.barcast.series.PriceModel;
import org.barcast.series.VolatilityModel;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.Bands;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.Events;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.Names;
import org.barcast.spec.PriceModelSpec;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.Refit;
import org.barcast.spec.Regressor;
import org.barcast.spec.SmoothingSpec;
import org.barcast.spec.TooFewBars;
import org.barcast.spec.Transform;
import org.barcast.spec.VolatilitySpec;
import org.barcast.volatility.VolatilityModels;
import org.jspecify.annotations.Nullable;

/** A request's bars and settings, checked against each other. */
final class Job {
    private final MarketData data;
    private final ForecastSettings settings;
    private final @Nullable PriceModel priceModel;
    private final @Nullable VolatilityModel volatilityModel;
    private final @Nullable NewsSource news;
    private final boolean robust;
    private final TickGrid ticks;
    private final double normalDeviations;

    Job(MarketData data, ForecastSettings settings) {
        PriceSpec price = settings.price();
        VolatilitySpec volatility = settings.volatility();
        requireWhatPriceNeeds(data, price, volatility);
        boolean reach = !settings.reach().isEmpty();
        if (reach) {
            requireWhatReachNeeds(data, volatility);
        }
        Events events = data.events();
        requireWhatNewsNeeds(data, volatility);
        this.data = events != null ? data : onlyWhatIsRead(data, volatility, reach);
        this.news = events == null ? null : new NewsSource(data, events);
        this.robust = Models.isRobust(settings) && data.regressors().isEmpty();
        this.settings = settings;
        this.priceModel = price == null ? null : Models.price(price.model());
        this.volatilityModel = volatility == null ? null : VolatilityModels.of(volatility);
        this.ticks = new TickGrid(settings.tickSize());
        this.normalDeviations = PriceForecast.normalDeviations(settings.level());
    }

    /** The bars without the times and ranges that no model of this job reads. */
    MarketData data() {
        return data;
    }

    ForecastSettings settings() {
        return settings;
    }

    @Nullable
    PriceModel priceModel() {
        return priceModel;
    }

    @Nullable
    VolatilityModel volatilityModel() {
        return volatilityModel;
    }

    /** Null if the request has no events. */
    @Nullable
    NewsSource news() {
        return news;
    }

    /** Whether the volatility model follows the clock, and so takes news too. */
    boolean followsClock() {
        return isAuto()
                || (settings.volatility() != null && settings.volatility().seasonal());
    }

    TickGrid ticks() {
        return ticks;
    }

    double normalDeviations() {
        return normalDeviations;
    }

    /** Whether the price model is given logarithms. The robust one takes its own. */
    boolean isLog() {
        return settings.price() != null && settings.price().transform() == Transform.LOG && !isRobust();
    }

    boolean hasAdaptiveBand() {
        return settings.price() != null
                && volatilityModel != null
                && settings.price().bands() != Bands.MODEL;
    }

    boolean isAuto() {
        return settings.volatility() != null && Models.isAuto(settings.volatility());
    }

    boolean isRobust() {
        return robust;
    }

    /** Each regressor must go at least this far beyond the closes. One that goes beyond the horizon is probably out of step. */
    void requireRegressorsAhead(int bars) {
        for (Regressor regressor : data.regressors()) {
            int ahead = regressor.values().length - data.size();
            if (ahead < bars || ahead > settings.horizon()) {
                throw BarcastException.badValue(
                        "regressors." + regressor.name(),
                        "must have " + (data.size() + bars) + " values, one for each of the " + data.size()
                                + " closes and " + bars + " for the bars ahead; got " + regressor.values().length);
            }
        }
    }

    /** Screens the window from {@code from} up to {@code to}, ready for the bars up to {@code end}. */
    Screen screen(int from, int to, int end) {
        Screen.Demand demand = Models.needsPositiveCloses(settings)
                ? Screen.Demand.POSITIVE
                : isRobust() ? Screen.Demand.POSITIVE_IF_PRICES : Screen.Demand.ANY_VALUES;
        PriceModelSpec model =
                settings.price() == null ? null : settings.price().model();
        int period = model instanceof SmoothingSpec smoothing
                ? smoothing.period()
                : model instanceof ArimaSpec arima ? arima.period() : 1;
        return Screen.of(data, from, to, end, demand, period);
    }

    /** A model's refusal of the window from {@code from} up to {@code to}, in the request's terms. */
    BarcastException restate(TooFewBars shortage, int from, int to) {
        if (from > 0) {
            return shortage.restate("window", to - from, ". Raise window");
        }
        boolean byCalendar = settings.refit() != Refit.BAR && settings.refit() != Refit.NEVER;
        String advice = byCalendar
                ? " before the " + Names.option(settings.refit()) + " being forecast. Send more history"
                : "";
        return shortage.restate(data.closes() != null ? "closes" : "returns", to, advice);
    }

    /** The first {@code count} closes on the price model's scale. */
    double[] modelled(double[] closes, int count) {
        double[] values = new double[count];
        Arrays.setAll(values, i -> modelled(closes[i]));
        return values;
    }

    double modelled(double close) {
        return isLog() ? Math.log(close) : close;
    }

    double toPrice(double modelled) {
        return isLog() ? Math.exp(modelled) : modelled;
    }

    private static void requireWhatPriceNeeds(
            MarketData data, @Nullable PriceSpec price, @Nullable VolatilitySpec volatility) {
        if (price == null && volatility == null) {
            throw missing(
                    "price",
                    "name a price model, a volatility model or both, such as \"price\": {\"model\": \"arima\"}");
        }
        if (price != null && data.closes() == null) {
            throw missing("closes", "a price model needs closes; returns serve volatility alone");
        }
        if (price != null && price.bands() == Bands.VOLATILITY && volatility == null) {
            throw missing("volatility", "price.bands is volatility, so name a volatility model");
        }
        if (!data.regressors().isEmpty() && (price == null || !(price.model() instanceof ArimaSpec))) {
            throw BarcastException.badValue("regressors", "need the price model arima. Name it, or leave them out");
        }
    }

    private static void requireWhatReachNeeds(MarketData data, @Nullable VolatilitySpec volatility) {
        if (volatility == null) {
            throw missing(
                    "volatility", "reach needs a volatility model, such as \"volatility\": {\"model\": \"auto\"}");
        }
        if (data.closes() == null) {
            throw missing("closes", "reach is in prices, so it needs closes, and highs and lows if you have them");
        }
    }

    private static void requireWhatNewsNeeds(MarketData data, @Nullable VolatilitySpec volatility) {
        if (data.events() == null) {
            if (data.older() != null) {
                throw missing("eventTimes", "older bars serve only to learn the sizes of events");
            }
        } else if (data.times() == null) {
            throw missing("times", "events are placed by the bars' opening times");
        } else if (volatility == null) {
            throw missing(
                    "volatility", "events need a volatility model, such as \"volatility\": {\"model\": \"auto\"}");
        }
    }

    private static MarketData onlyWhatIsRead(MarketData data, @Nullable VolatilitySpec volatility, boolean reach) {
        if (volatility != null && Models.isAuto(volatility)) {
            return data;
        }
        boolean readsTimes = volatility != null && volatility.seasonal();
        MarketData ranged = reach || data.highs() == null ? data : data.withRanges(null, null);
        return readsTimes || data.times() == null ? ranged : ranged.withTimes(null);
    }

    private static BarcastException missing(String field, String fix) {
        return new BarcastException(ErrorCode.MISSING_FIELD, field, field + " is missing; " + fix);
    }
}
