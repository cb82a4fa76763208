package org.barcast.calendar;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.barcast.files.Refusal;
import org.barcast.files.Row;
import org.barcast.spec.Names;
import org.jspecify.annotations.Nullable;

/** How much a calendar's publisher expects an event to matter. */
public enum Importance {
    /** A holiday, or a row that has no rating. */
    NONE("0|none|holidays?|bank holiday|non.?economic|unknown|gr[ae]y|white"),
    LOW("1|l|low|yellow|yel|niedrig|gering|baj[ao]|baix[ao]|faible|низкая|低"),
    MEDIUM("2|m|med|medium|moderate|orange|ora|mittel|m[eé]di[ao]|moyen(ne)?|средняя|中"),
    HIGH("3|h|high|red|hoch|alt[ao]|haute?|[eé]lev[eé]e?|высокая|高");

    /** As in "High Impact Expected", CALENDAR_IMPORTANCE_HIGH and "3.0". */
    private static final Pattern FILLER =
            Pattern.compile("calendar|importance|impact|volatility|expected|stars?|bull|_|\\.0$");

    private static final Pattern STARS = Pattern.compile("[*!★⭐]{1,3}☆*");

    private final Pattern spellings;

    Importance(String spellings) {
        this.spellings = Pattern.compile(spellings);
    }

    /** The least importance that a flag asks for. */
    public static Importance parse(String flag, String text) {
        Importance importance = of(text);
        if (importance == null || importance == NONE) {
            throw Refusal.of(flag + " must be low, medium or high, or 1, 2 or 3; got " + Names.quote(text));
        }
        return importance;
    }

    /** Null if the text is no rating. */
    static @Nullable Importance of(String text) {
        String word = STARS.matcher(text).matches()
                ? String.valueOf(text.replace("☆", "").length())
                : FILLER.matcher(text.toLowerCase(Locale.ROOT)).replaceAll("").strip();
        return Row.isMissing(text)
                ? NONE
                : Stream.of(values())
                        .filter(importance -> importance.spellings.matcher(word).matches())
                        .findFirst()
                        .orElse(null);
    }

    /** As in Barcast's calendar file and in MQL5: 1 for low to 3 for high. */
    public int number() {
        return switch (this) {
            case NONE -> 0;
            case LOW -> 1;
            case MEDIUM -> 2;
            case HIGH -> 3;
        };
    }

    /** Of this importance and above, as a sentence says it. */
    String describe() {
        return switch (this) {
            case NONE, LOW -> "any importance";
            case MEDIUM -> "medium or high importance";
            case HIGH -> "high importance";
        };
    }
}
