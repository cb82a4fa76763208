package org.barcast.files;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** How numbers and times are written for people and for spreadsheets, whatever the computer's language. */
public final class Formats {
    private static final DateTimeFormatter MINUTES = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);
    private static final DateTimeFormatter SECONDS = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    private Formats() {}

    /** Digits that read back as the same double, with an exponent only for absurd sizes. */
    public static String exact(double value) {
        double size = Math.abs(value);
        if (value == 0) {
            return Double.compare(value, 0) < 0 ? "-0" : "0";
        }
        return size > 1e-12 && size < 1e15
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }

    public static String fixed(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value).replaceFirst("^-(?=[0.]+$)", "");
    }

    public static String significant(double value, int digits) {
        return value == 0 ? "0" : String.format(Locale.ROOT, "%." + digits + "g", value);
    }

    public static String percent(double share) {
        return fixed(100 * share, 1) + "%";
    }

    /** A level such as 0.975 as "97.5%", with no digit lost or added. */
    public static String level(double level) {
        return BigDecimal.valueOf(level).movePointRight(2).toPlainString() + "%";
    }

    public static String pValue(double p) {
        return p < 0.001 ? "<0.001" : fixed(p, 3);
    }

    /** Such as "1 bar" or "5,000 bars". */
    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /** A time on the broker's clock, with seconds only if it has any. */
    public static String time(long seconds) {
        return (seconds % 60 == 0 ? MINUTES : SECONDS).format(LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC));
    }
}
