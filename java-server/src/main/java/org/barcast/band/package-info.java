/** Bands whose widths are learned from the errors of past forecasts. */
@Internal
@NullMarked
package org.barcast.band;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
