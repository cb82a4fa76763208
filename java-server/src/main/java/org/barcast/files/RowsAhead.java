package org.barcast.files;

import org.jspecify.annotations.Nullable;

/**
 * The rows after a file's last bar, which hold regressors and no price.
 *
 * @param firstTime when the first of them opens, if it says
 */
public record RowsAhead(int count, @Nullable Long firstTime) {
    static final RowsAhead NONE = new RowsAhead(0, null);
}
