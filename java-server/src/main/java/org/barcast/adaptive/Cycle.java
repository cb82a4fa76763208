package org.barcast.adaptive;

/** A seasonality of volatility, which sorts bars into slots by their opening time. */
enum Cycle {
    TIME_OF_DAY,
    /** News and algorithms keep to the quarter, half and full hour. */
    MINUTE_OF_HALF_HOUR,
    WEEKDAY,
    /** What the others leave: weekly releases, the Friday close. */
    HOUR_OF_WEEK;

    static final int MINUTE = 60;
    static final int HOUR = 60 * MINUTE;
    static final int DAY = 24 * HOUR;
    static final int WEEK = 7 * DAY;
    private static final int QUARTER_HOUR = 15 * MINUTE;

    /** A period cut into slots of one width, both in seconds. */
    record Slots(int period, int width) {
        int count() {
            return (period + width - 1) / width;
        }

        int of(int secondOfWeek) {
            return secondOfWeek % period / width;
        }
    }

    static int secondOfWeek(long time) {
        return Math.floorMod(time, WEEK);
    }

    boolean showsIn(long step) {
        return switch (this) {
            case TIME_OF_DAY, HOUR_OF_WEEK -> step < DAY;
            case MINUTE_OF_HALF_HOUR -> step < QUARTER_HOUR;
            case WEEKDAY -> step <= DAY;
        };
    }

    /** The slots for bars of this many seconds, in which the cycle must show. */
    Slots slots(int step) {
        return switch (this) {
            case TIME_OF_DAY -> new Slots(DAY, wholeBars(QUARTER_HOUR, step));
            case MINUTE_OF_HALF_HOUR -> new Slots(2 * QUARTER_HOUR, wholeBars(MINUTE, step));
            case WEEKDAY -> new Slots(WEEK, DAY);
            case HOUR_OF_WEEK -> new Slots(WEEK, wholeBars(HOUR, step));
        };
    }

    private static int wholeBars(int seconds, int step) {
        return (seconds + step - 1) / step * step;
    }
}
