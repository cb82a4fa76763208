/** Tests of whether a series has a fixed level, and its correlations with its own past. */
@Internal
@NullMarked
package org.barcast.stationarity;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
