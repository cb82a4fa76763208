/** The distributions of standardised residuals. */
@Internal
@NullMarked
package org.barcast.volatility.distribution;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
