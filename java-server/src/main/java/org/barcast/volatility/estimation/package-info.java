/** The likelihood of a volatility model, the search for its maximum, and standard errors. */
@Internal
@NullMarked
package org.barcast.volatility.estimation;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
