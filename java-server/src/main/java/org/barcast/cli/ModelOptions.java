package org.barcast.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Set;
import org.barcast.protocol.SettingsJson;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ForecastSettings;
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

    static BarcastException nothingToForecast() {
        return Failures.usage("there is nothing to forecast. Name a model with --price or --volatility");
    }
}
