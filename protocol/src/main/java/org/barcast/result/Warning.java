package org.barcast.result;

/** Something that the caller should know about a result that is still usable. */
public record Warning(Code code, String message) {
    /** The kinds of warning. A client reads one that it does not know as {@code OTHER}. */
    public enum Code {
        DEGENERATE_SERIES,
        NOT_CONVERGED,
        PARAMETER_ON_LIMIT,
        MANY_ZERO_RETURNS,
        OUTLIER,
        SHORT_HISTORY,
        OTHER,
        FROZEN_FEED,
        NO_RANGES,
        NEWS_OFFSET,
        NEWS_UNUSED
    }
}
