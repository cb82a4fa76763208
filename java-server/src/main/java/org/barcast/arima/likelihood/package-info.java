/** The exact, conditional and Whittle likelihoods of an ARMA model, with their gradients. */
@Internal
@NullMarked
package org.barcast.arima.likelihood;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
