package org.barcast.files;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The names of the months, whole or shortened, in English and the languages of the known columns. */
final class MonthNames {
    private static final List<String> ENGLISH =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");

    private MonthNames() {}

    /** From 1 to 12, or 0 for a word that is no month. */
    static int number(String name) {
        int english = ENGLISH.indexOf(name.substring(0, 3).toLowerCase(Locale.ROOT)) + 1;
        return english > 0 ? english : Foreign.NUMBERS.getOrDefault(Role.key(name), 0);
    }

    /** Loaded only when needed, because Java's tables of languages are slow to start. */
    private static final class Foreign {
        static final Map<String, Integer> NUMBERS = load();

        private static Map<String, Integer> load() {
            // Excel's German March is not Java's.
            Map<String, Integer> numbers = new HashMap<>(Map.of("mrz", 3));
            for (String language : List.of("de", "es", "fr", "it", "nl", "pl", "pt", "ru", "tr")) {
                for (Month month : Month.values()) {
                    for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT, TextStyle.SHORT_STANDALONE)) {
                        String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                        numbers.putIfAbsent(Role.key(name), month.getValue());
                    }
                }
            }
            return numbers;
        }
    }
}
