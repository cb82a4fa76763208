package org.barcast.reach;

import java.util.Arrays;
import org.barcast.band.PastErrors;

/**
 * A window's bars, oldest first, in percent of the logarithm from the close before each.
 *
 * @param returns as the errors of a forecast of no change
 * @param rises up to the high; never below zero or the return
 * @param falls down to the low, as a positive number
 */
public record PastBars(PastErrors returns, double[] rises, double[] falls) {
    int count() {
        return rises.length;
    }

    PastBars from(int first) {
        return first == 0
                ? this
                : new PastBars(
                        returns.from(first),
                        Arrays.copyOfRange(rises, first, count()),
                        Arrays.copyOfRange(falls, first, count()));
    }
}
