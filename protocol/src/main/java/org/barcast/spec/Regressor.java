package org.barcast.spec;

import java.util.Arrays;
import java.util.regex.Pattern;

/**
 * A series that helps to explain the closes. The array is shared, not copied.
 *
 * @param values one for every close, and then one for every bar ahead
 */
public record Regressor(String name, double[] values) {
    private static final Pattern NAME = Pattern.compile("\\w{1,32}");

    public Regressor {
        if (!NAME.matcher(name).matches()) {
            throw BarcastException.badValue(
                    "regressors",
                    "must have names of 1 to 32 letters, digits or underscores; got " + Names.quote(name));
        }
        Checks.finite("regressors." + name, values);
    }

    /** A copy of the values from {@code from} up to but not including {@code to}. */
    @Internal
    public Regressor slice(int from, int to) {
        return new Regressor(name, Arrays.copyOfRange(values, from, to));
    }
}
