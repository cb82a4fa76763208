/** Bands whose widths are learned from the errors of past forecasts. */
@NullMarked
package org.barcast.band;

import org.jspecify.annotations.NullMarked;
