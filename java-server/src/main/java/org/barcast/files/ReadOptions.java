package org.barcast.files;

import org.jspecify.annotations.Nullable;

/**
 * What the user says about a file that could be read in two ways. A null is worked out from the file.
 *
 * @param column the prices' column, by name or by number from 1
 * @param ticker the symbol to read from a file that holds several
 */
public record ReadOptions(
        @Nullable String column,
        @Nullable DateOrder dateOrder,
        @Nullable DecimalMark decimalMark,
        @Nullable String ticker) {
    public static final ReadOptions DETECT = new ReadOptions(null, null, null);

    public ReadOptions(@Nullable String column, @Nullable DateOrder dateOrder, @Nullable DecimalMark decimalMark) {
        this(column, dateOrder, decimalMark, null);
    }
}
