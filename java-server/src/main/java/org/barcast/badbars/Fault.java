package org.barcast.badbars;

import java.util.Locale;
import org.barcast.result.Warning;

/** The kinds of bad bar, each with what is done about it in a trader's words. */
enum Fault {
    NOT_POSITIVE("A close at or below zero %s was passed over"),
    BAD_RANGE("An impossible high or low %s was corrected"),
    BAD_TICK("A price that jumped away and straight back %s was taken for a bad tick and passed over"),
    WRONG_UNIT("Prices in another unit %s were rescaled"),
    SPLIT("A jump by a round factor %s was taken for a split, and the earlier prices were rescaled"),
    BREAK("The price jumped far more than usual %s, and the forecast takes that for real"),
    FROZEN("The price stood still for unusually long, most recently %s. The volatility leaves those bars out");

    private final String message;

    Fault(String message) {
        this.message = message;
    }

    /** Tells of the newest of {@code count} such faults. */
    Warning warning(int count, int barsBack) {
        String when = barsBack == 0 ? "on the newest bar" : barsBack == 1 ? "1 bar ago" : barsBack + " bars ago";
        String what = String.format(Locale.ROOT, message, when);
        return this == FROZEN
                ? new Warning(
                        Warning.Code.FROZEN_FEED,
                        what + " (" + count + " in all). Check whether the feed froze or the market was closed")
                : new Warning(
                        Warning.Code.OUTLIER,
                        what + (count > 1 ? " (" + count + " such faults in all)" : "")
                                + ". Check the history for bad prices");
    }
}
