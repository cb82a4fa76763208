/** The mean equation, the variance processes and their catalogue. */
@Internal
@NullMarked
package org.barcast.volatility.process;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
