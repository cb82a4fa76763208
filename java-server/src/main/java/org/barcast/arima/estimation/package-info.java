/** Estimators of ARMA coefficients, and the searches for an order. */
@Internal
@NullMarked
package org.barcast.arima.estimation;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
