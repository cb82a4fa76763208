/** Long weighted sums of past values, exact or approximate. */
@Internal
@NullMarked
package org.barcast.numerics.convolution;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
