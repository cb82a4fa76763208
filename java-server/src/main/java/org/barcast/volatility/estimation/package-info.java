/** The likelihood of a volatility model, the search for its maximum, and standard errors. */
@NullMarked
package org.barcast.volatility.estimation;

import org.jspecify.annotations.NullMarked;
