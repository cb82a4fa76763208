/** Losses of one-step forecasts, their averages, and tests of what the averages show. */
@Internal
@NullMarked
package org.barcast.scoring;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
