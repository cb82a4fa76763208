package org.barcast.spec;

import java.util.List;

/** Argument checks whose messages name the field and the bad value. */
@Internal
public final class Checks {
    private Checks() {}

    /** Below {@code least} is a bad value; above {@code limit}, a limit exceeded. {@code what} starts with the field. */
    public static void count(String what, long value, long least, long limit) {
        if (value >= least && value <= limit) {
            return;
        }
        String field = what.split(" ", 2)[0];
        boolean low = value < least;
        throw new BarcastException(
                low ? ErrorCode.BAD_VALUE : ErrorCode.LIMIT_EXCEEDED,
                field,
                what + (low ? " must be at least " + least : " must be at most " + limit) + "; got " + value);
    }

    /** Both ends are allowed; NaN is not. */
    static void between(String field, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw BarcastException.badValue(field, "must be from " + least + " to " + most + "; got " + value);
        }
    }

    public static void finite(String field, double value) {
        if (!Double.isFinite(value)) {
            throw BarcastException.badValue(field, "must be a finite number; got " + value);
        }
    }

    public static void finite(String field, double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw new BarcastException(
                        ErrorCode.BAD_VALUE,
                        field,
                        field + "[" + i + "] must be a finite number; got " + values[i] + ". Leave that bar out");
            }
        }
    }

    static List<Integer> lags(String field, List<Integer> lags) {
        count(field + " length", lags.size(), 0, Limits.LAG_COUNT);
        int previous = 0;
        for (int lag : lags) {
            if (lag <= previous) {
                throw BarcastException.badValue(field, "must rise strictly, like [1,5,22]; got " + lags);
            }
            previous = lag;
        }
        return List.copyOf(lags);
    }
}
