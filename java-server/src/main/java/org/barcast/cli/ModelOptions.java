package org.barcast.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Set;
import org.barcast.protocol.SettingsJson;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.VolatilitySpec;
import picocli.CommandLine.Mixin;

/** Everything about a forecast but the bars. Each command says what holds where an option is left out. */
final class ModelOptions {
    @Mixin
    private OptionFlags shared =
            new OptionFlags("", Set.of("tickSize", "horizon", "refit"), List.of(ForecastSettings.class));

    @Mixin
    private ModelFlags<PriceSpec> price = ModelFlags.price();

    @Mixin
    private ModelFlags<VolatilitySpec> volatility = ModelFlags.volatility();

    ModelFlags<PriceSpec> price() {
        return price;
    }

    ModelFlags<VolatilitySpec> volatility() {
        return volatility;
    }

    /** One price and one volatility model, ARIMA and {@code auto} unless others are named; the rest as in {@code defaults}. */
    ForecastSettings settings(ForecastSettings defaults) {
        ForecastSettings settings =
                withoutModels(defaults).withPrice(price.single()).withVolatility(volatility.single());
        if (settings.price() == null && settings.volatility() == null) {
            throw nothingToForecast();
        }
        return settings;
    }

    ForecastSettings withoutModels(ForecastSettings defaults) {
        return SettingsJson.read(SettingsJson.write(defaults.withPrice(null).withVolatility(null))
                .<ObjectNode>setAll(shared.given()));
    }

    /** A volatility model describes the returns of a price. It would take the swings of a season for risk. */
    boolean suitsVolatility() {
        return price.specs().stream().noneMatch(spec -> spec.model() instanceof ArimaSpec arima && arima.period() > 1);
    }

    /** Refuses a {@code flag} that needs reach where there can be none. */
    static void checkReach(String flag, MarketData data, boolean hasVolatility) {
        if (data.closes() == null) {
            throw Failures.usage(flag + " works on prices, so it cannot go with --returns");
        }
        if (!hasVolatility) {
            throw Failures.usage(flag + " needs a volatility model. Leave --volatility none out");
        }
    }

    static BarcastException nothingToForecast() {
        return Failures.usage("there is nothing to forecast. Name a model with --price or --volatility");
    }
}
