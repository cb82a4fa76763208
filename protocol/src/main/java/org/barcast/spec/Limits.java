package org.barcast.spec;

/** The largest request that Barcast accepts. Each limit is checked before anything is allocated for it. */
@Internal
public final class Limits {
    public static final int MESSAGE_BYTES = 40 << 20;
    public static final int FRAMES = 1_024;
    public static final int NESTING = 8;
    /** JSON tokens outside the arrays of bars. */
    public static final int SETTINGS_TOKENS = 4_000;

    public static final int DEADLINE_MS = 600_000;
    public static final int ID_LENGTH = 128;
    public static final int BARS = 1_000_000;
    public static final int WINDOW = 100_000;
    public static final int HORIZON = 5_000;
    public static final int ORDER = 12;
    public static final int DIFFERENCES = 2;
    public static final int PERIOD = 1_440;
    public static final int LAG = 10_000;
    public static final int LAG_COUNT = 12;
    public static final int PROBABILITIES = 16;
    public static final int EVENTS = 100_000;
    public static final int REGRESSORS = 8;
    public static final int POSITIONS = 64;
    public static final double EXPOSURE = 1e18;
    public static final int PATHS = 100_000;
    public static final int PARTITIONS = 200;
    /** Rows times horizon in one walk-forward reply. */
    public static final int REPLY_VALUES = 500_000;

    private Limits() {}
}
