package org.barcast.spec;

import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * What an account holds of one symbol. Positions with equal bars are netted.
 *
 * @param exposure the signed value in the account's currency at the current price; negative for a short position
 * @param data the symbol's closed bars, with their times, and its events if it has any
 * @param planned the exposure that a planned trade would add
 * @param nextTime when the symbol's next bar opens, if that is known better than its usual hours tell
 */
@With
public record Position(
        String name,
        double exposure,
        MarketData data,
        double planned,
        @Nullable Long nextTime) {
    @Internal
    public Position {
        Checks.count("name length", name.length(), 1, Limits.ID_LENGTH);
        Checks.between("exposure", exposure, -Limits.EXPOSURE, Limits.EXPOSURE);
        Checks.between("planned", planned, -Limits.EXPOSURE, Limits.EXPOSURE);
        if (data.closes() == null || data.times() == null) {
            String missing = data.closes() == null ? "closes" : "times";
            throw new BarcastException(
                    ErrorCode.MISSING_FIELD,
                    missing,
                    missing + " is missing; a position needs closes, and their times to align it with the others");
        }
        if (!data.regressors().isEmpty()) {
            throw BarcastException.badValue("regressors", "serve ARIMA alone; leave them out of a position");
        }
    }

    public static Position of(String name, double exposure, MarketData data) {
        return new Position(name, exposure, data, 0, null);
    }

    /** A refusal of one position's own fields, restated so that it names the position at this index. */
    @Internal
    public static BarcastException blame(int index, String name, BarcastException refusal) {
        String place = "positions[" + index + "]";
        return new BarcastException(
                refusal.code(),
                refusal.field() == null ? place : place + "." + refusal.field(),
                Names.excerpt(name) + ": " + refusal.getMessage());
    }
}
