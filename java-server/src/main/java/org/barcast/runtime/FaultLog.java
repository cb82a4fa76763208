package org.barcast.runtime;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.barcast.spec.Names;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs a fault at its 1st, 10th, 100th ... occurrence, so that no client can fill the disk. */
public final class FaultLog {
    private static final int MOST_KINDS = 200;

    private final Logger log;
    private final Map<String, Long> counts = new HashMap<>();

    public FaultLog(Class<?> source) {
        this.log = LoggerFactory.getLogger(source);
    }

    /** {@code message} must hold no text from a client. */
    public synchronized void warn(String message) {
        if (counts.size() == MOST_KINDS) {
            counts.clear();
        }
        long count = counts.merge(message, 1L, Long::sum);
        if (Long.toString(count).matches("10*")) {
            log.warn(count == 1 ? message : message + " (" + count + " times so far)");
        }
    }

    /** Logs where a fault arose. Its message is quoted, because it may repeat a client's text. */
    public void unexpected(String during, Throwable fault) {
        String trace = Arrays.stream(fault.getStackTrace())
                .limit(12)
                .map(frame -> "\n    at " + frame)
                .collect(Collectors.joining());
        warn("Unexpected " + fault.getClass().getName() + " " + Names.quote(String.valueOf(fault.getMessage()))
                + " while " + during + trace);
    }
}
