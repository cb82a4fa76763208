/** What positions in several symbols may lose together, from the volatility forecast of each. */
@Internal
@NullMarked
package org.barcast.portfolio;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
