package org.barcast.files;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a file that could be read in two ways. A null is worked out from the file.
 *
 * @param column the prices' column, by name or by number from 1
 * @param ticker the symbol to read from a file that holds several
 * @param regressors the columns to read beside the prices
 */
public record ReadOptions(
        @Nullable String column,
        @Nullable DateOrder dateOrder,
        @Nullable DecimalMark decimalMark,
        @Nullable String ticker,
        List<RegressorColumn> regressors) {
    public static final ReadOptions DETECT = new ReadOptions(null, null, null);

    public ReadOptions(@Nullable String column, @Nullable DateOrder dateOrder, @Nullable DecimalMark decimalMark) {
        this(column, dateOrder, decimalMark, null);
    }

    public ReadOptions(
            @Nullable String column,
            @Nullable DateOrder dateOrder,
            @Nullable DecimalMark decimalMark,
            @Nullable String ticker) {
        this(column, dateOrder, decimalMark, ticker, List.of());
    }
}
