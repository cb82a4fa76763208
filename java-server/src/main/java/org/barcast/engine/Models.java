package org.barcast.engine;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.barcast.arima.AutoArima;
import org.barcast.arima.Naive;
import org.barcast.series.PriceModel;
import org.barcast.smoothing.ExponentialSmoothing;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.Bands;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.Internal;
import org.barcast.spec.PriceModelSpec;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.SmoothingSpec;
import org.barcast.spec.Transform;
import org.barcast.spec.VolatilitySpec;
import org.barcast.volatility.ProcessModel;

/** Finds the model that a specification names. */
@Internal
public final class Models {
    private Models() {}

    /** For closes that are screened already. */
    static PriceModel price(PriceModelSpec spec) {
        if (spec instanceof ArimaSpec arima) {
            return AutoArima.of(arima)::fitScreened;
        }
        return spec instanceof SmoothingSpec smoothing ? ExponentialSmoothing.of(smoothing)::fitScreened : new Naive();
    }

    /** Every name that {@code volatility.model} takes, {@code auto} first. */
    public static List<String> volatilityNames() {
        return Stream.concat(Stream.of(VolatilitySpec.AUTO), ProcessModel.names().stream())
                .toList();
    }

    /** Whether the price model is robust ARIMA, by request or by default. */
    public static boolean isRobust(ForecastSettings settings) {
        PriceSpec price = settings.price();
        return price != null
                && price.model() instanceof ArimaSpec arima
                && Objects.requireNonNullElse(arima.robust(), isRobustByDefault(settings, price, arima));
    }

    /** The same price model with no volatility model beside it. */
    public static ForecastSettings withoutVolatility(ForecastSettings settings) {
        PriceSpec price = settings.price();
        if (price != null && price.model() instanceof ArimaSpec arima && isRobust(settings)) {
            price = price.withModel(arima.withRobust(true));
        }
        return settings.withPrice(price).withVolatility(null);
    }

    private static boolean isRobustByDefault(ForecastSettings settings, PriceSpec price, ArimaSpec arima) {
        return settings.volatility() != null
                && price.transform() == Transform.NONE
                && arima.withRobust(null).equals(ArimaSpec.defaults());
    }

    static boolean needsPositiveCloses(ForecastSettings settings) {
        return settings.volatility() != null
                || (settings.price() != null && settings.price().transform() == Transform.LOG);
    }

    static boolean isAuto(VolatilitySpec spec) {
        return spec.model().equals(VolatilitySpec.AUTO);
    }

    /** How many bars of random paths one forecast draws. */
    public static long simulatedSteps(ForecastSettings settings) {
        VolatilitySpec spec = settings.volatility();
        if (spec == null || settings.horizon() == 1 || isAuto(spec)) {
            return 0;
        }
        return ProcessModel.of(spec).simulatesForecasts() ? (long) spec.paths() * (settings.horizon() - 1) : 0;
    }

    /** The same settings with each option that equals its default left unset, so that equal models compare equal. */
    public static ForecastSettings withoutDefaults(ForecastSettings settings) {
        PriceSpec price = settings.price();
        VolatilitySpec volatility = settings.volatility();
        if (price != null
                && price.model() instanceof ArimaSpec arima
                && isRobust(settings) == isRobustByDefault(settings, price, arima)) {
            price = price.withModel(arima.withRobust(null));
        }
        Bands usualBands = volatility == null ? Bands.MODEL : Bands.VOLATILITY;
        return settings.withPrice(price != null && price.bands() == usualBands ? price.withBands(null) : price)
                .withVolatility(
                        volatility == null || isAuto(volatility)
                                ? volatility
                                : ProcessModel.withoutDefaults(volatility));
    }
}
