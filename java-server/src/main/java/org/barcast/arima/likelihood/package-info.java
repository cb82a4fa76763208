/** The exact, conditional and Whittle likelihoods of an ARMA model, with their gradients. */
@NullMarked
package org.barcast.arima.likelihood;

import org.jspecify.annotations.NullMarked;
