package org.barcast.mql5;

/** A chart period, with its value in ENUM_TIMEFRAMES. */
public enum Timeframe {
    M1(1),
    M5(5),
    M12(12),
    M15(15),
    M30(30),
    H1(16_385),
    H4(16_388),
    D1(16_408),
    W1(32_769),
    MN1(49_153);

    private final int code;

    Timeframe(int code) {
        this.code = code;
    }

    int code() {
        return code;
    }

    long seconds() {
        if (code > D1.code) {
            throw new IllegalArgumentException("Bars of " + this + " follow the calendar");
        }
        return code < H1.code ? 60L * code : 3600L * (code - H1.code + 1);
    }
}
