/** Regression with seasonal ARMA errors: its likelihood and the search for its order. Either part may be absent. */
@Internal
@NullMarked
package org.barcast.arima.seasonal;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
