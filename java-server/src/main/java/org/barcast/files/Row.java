package org.barcast.files;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** A line's trimmed cells, without empty ones at the end. {@code fields} counts those too. */
public record Row(long line, List<String> cells, int fields) {
    private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cf}\\x00\\x1a]");
    private static final Pattern SPACES = Pattern.compile("[\\p{Z}\\s]+");
    /** Also the two ways in which a spreadsheet marks a cell as text. */
    private static final Pattern QUOTES = Pattern.compile("^=?[\"'](.*)[\"']$|^'");

    private static final Set<String> NO_VALUE = Set.of(
            "",
            "null",
            "nan",
            "-nan",
            "-nan(ind)",
            "na",
            "n/a",
            "#n/a",
            "#nv",
            "<na>",
            "nd",
            "none",
            "nil",
            ".",
            "-",
            "--",
            "\u2013",
            "\u2014",
            "?",
            "\\n");

    static Row of(long line, List<String> fields) {
        List<String> cells = new ArrayList<>(fields.size());
        int width = 0;
        for (String field : fields) {
            String cell = tidy(field);
            cells.add(cell);
            width = cell.isEmpty() ? width : cells.size();
        }
        return new Row(line, cells.subList(0, width), fields.size());
    }

    /** Whether a cell is one of the usual ways to write "no value". */
    public static boolean isMissing(String cell) {
        return NO_VALUE.contains(cell.toLowerCase(Locale.ROOT));
    }

    public String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    public int width() {
        return cells.size();
    }

    private static String tidy(String field) {
        if (isTidy(field)) {
            return field;
        }
        String visible = INVISIBLE
                .matcher(Normalizer.normalize(field, Normalizer.Form.NFKC))
                .replaceAll("");
        return QUOTES.matcher(SPACES.matcher(visible).replaceAll(" ").strip())
                .replaceAll("$1")
                .strip();
    }

    private static boolean isTidy(String field) {
        for (int i = 0; i < field.length(); i++) {
            char c = field.charAt(i);
            if (c <= '\'' || c > '~') {
                return false;
            }
        }
        return true;
    }
}
