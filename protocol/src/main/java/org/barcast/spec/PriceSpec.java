package org.barcast.spec;

import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * A price model with the options that all of them share.
 *
 * @param bands null takes the volatility model's if there is one, else the price model's own
 */
@With
public record PriceSpec(
        PriceModelSpec model,

        @Option(help = "The scale of the price model", byDefault = "none")
        Transform transform,

        @Option(help = "Where the band's width comes from") @Nullable
        Bands bands) {
    @Internal
    public PriceSpec {
        Options.check(PriceSpec.class, "price.", transform, bands);
    }

    public static PriceSpec of(PriceModelSpec model) {
        return Options.defaults(PriceSpec.class, model);
    }
}
