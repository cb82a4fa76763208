/** The mean equation, the variance processes and their catalogue. */
@NullMarked
package org.barcast.volatility.process;

import org.jspecify.annotations.NullMarked;
