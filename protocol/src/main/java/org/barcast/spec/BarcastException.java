package org.barcast.spec;

import org.jspecify.annotations.Nullable;

/** An expected failure. Its message names the cause and the fix, and is fit to show to a trader. */
public sealed class BarcastException extends RuntimeException permits TooFewBars {
    private final ErrorCode code;
    private final @Nullable String field;

    @Internal
    public BarcastException(ErrorCode code, String message) {
        this(code, null, message);
    }

    @Internal
    public BarcastException(ErrorCode code, @Nullable String field, String message) {
        super(message);
        this.code = code;
        this.field = field;
    }

    /** A value that is not allowed; the message reads "{@code field problem}". */
    @Internal
    public static BarcastException badValue(String field, String problem) {
        return new BarcastException(ErrorCode.BAD_VALUE, field, field + " " + problem);
    }

    @Internal
    public static BarcastException tooFewBars(String model, int needed, int got) {
        return new TooFewBars(model, needed, got);
    }

    public ErrorCode code() {
        return code;
    }

    /** The request field at fault, such as {@code price.maxP}, if there is one. */
    public @Nullable String field() {
        return field;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
