/** Volatility that follows the clock and the bars' ranges. */
@NullMarked
package org.barcast.adaptive;

import org.jspecify.annotations.NullMarked;
