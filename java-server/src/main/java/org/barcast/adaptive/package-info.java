/** Volatility that follows the clock and the bars' ranges. */
@Internal
@NullMarked
package org.barcast.adaptive;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
