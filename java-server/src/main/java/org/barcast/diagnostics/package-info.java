/** Tests for long memory in volatility, and the choice of a volatility model. */
@Internal
@NullMarked
package org.barcast.diagnostics;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
