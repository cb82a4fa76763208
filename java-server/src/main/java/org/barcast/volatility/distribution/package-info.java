/** The distributions of standardised residuals. */
@NullMarked
package org.barcast.volatility.distribution;

import org.jspecify.annotations.NullMarked;
