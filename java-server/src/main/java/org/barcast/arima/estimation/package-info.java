/** Estimators of ARMA coefficients, and the searches for an order. */
@NullMarked
package org.barcast.arima.estimation;

import org.jspecify.annotations.NullMarked;
