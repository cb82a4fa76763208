/** Losses of forecasts, their averages, tests of what the averages show, and the yardstick for reach. */
@Internal
@NullMarked
package org.barcast.scoring;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
