package org.barcast.files;

import java.util.Locale;
import org.barcast.spec.Names;

/** The order of day, month and year in a file's dates. */
public enum DateOrder {
    DMY,
    MDY,
    YMD,
    /** Ignore the times, and take the rows as oldest first unless their dates or opens show the opposite. */
    NONE;

    /** Takes a constant's name, {@code day-first} and the like, or a pattern such as {@code dd/MM/yyyy}. */
    public static DateOrder parse(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        String letters =
                lower.replaceAll("^([dmy])(ay|onth|ear)[-_ ]?first$", "$1").replaceAll("[%\\W_]", "");
        if (lower.equals("none")) {
            return NONE;
        }
        if (letters.matches("d|d+m+y.*")) {
            return DMY;
        }
        if (letters.matches("m|m+d+y.*")) {
            return MDY;
        }
        if (letters.matches("y|y+m+d.*")) {
            return YMD;
        }
        throw Refusal.of(
                "--date-format must be dmy, mdy, ymd, none, or a pattern such as dd/MM/yyyy; got " + Names.quote(text));
    }
}
