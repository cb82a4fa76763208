/** Long weighted sums of past values, exact or approximate. */
@NullMarked
package org.barcast.numerics.convolution;

import org.jspecify.annotations.NullMarked;
