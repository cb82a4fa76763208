package org.barcast.files;

import java.util.regex.Pattern;

/** The character before a number's fraction. The other one, a space or an apostrophe may group the thousands. */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private static final Pattern CURRENCY =
            Pattern.compile("^([-+]?)(?:[A-Z]{0,2}\\p{Sc}|[A-Z]{3} ) ?| ?\\p{Sc}$| [A-Z]{3}$");

    private final char mark;
    private final Pattern number;

    DecimalMark(char mark, char thousands) {
        this.mark = mark;
        // Groups of two before the last are India's lakhs and crores.
        String grouped =
                "[1-9]\\d{0,2}(?:(?:G\\d{3}){1,5}|(?:G\\d{2}){1,5}G\\d{3})".replace("G", "[ '" + thousands + "]");
        this.number = Pattern.compile(
                "[-+]?(?:(?:\\d+|" + grouped + ")(?:[" + mark + "]\\d*)?|[" + mark + "]\\d+)(?:[eE][-+]?\\d{1,3})?");
    }

    static boolean isNumber(String cell) {
        return !Double.isNaN(either(cell));
    }

    /** For a first look at a cell, before the file's mark is known. */
    static double either(String cell) {
        double value = POINT.parse(cell);
        return Double.isNaN(value) ? COMMA.parse(cell) : value;
    }

    /** NaN unless the cell is a finite number written with this mark. */
    double parse(String cell) {
        String plain = isPlain(cell) ? cell : withoutDecoration(cell);
        double value = plain.isEmpty() ? Double.NaN : Double.parseDouble(plain.replace(mark, '.'));
        return Double.isFinite(value) ? value : Double.NaN;
    }

    private boolean isPlain(String cell) {
        int marks = 0;
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c == mark) {
                marks++;
            } else if (c < '0' || c > '9') {
                return false;
            }
        }
        return marks <= 1 && cell.length() > marks;
    }

    /** Empty if the cell is no number. */
    private String withoutDecoration(String cell) {
        boolean bracketed = cell.startsWith("(") && cell.endsWith(")");
        String signed = bracketed ? "-" + cell.substring(1, cell.length() - 1) : cell;
        String bare = CURRENCY.matcher(signed.replace('\u2212', '-').replace('\u2019', '\''))
                .replaceAll("$1");
        if (!number.matcher(bare).matches()) {
            return "";
        }
        return bare.replace(this == POINT ? "," : ".", "").replace(" ", "").replace("'", "");
    }
}
