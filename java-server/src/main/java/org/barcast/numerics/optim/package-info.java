/** Optimisers that know nothing of any model. */
@NullMarked
package org.barcast.numerics.optim;

import org.jspecify.annotations.NullMarked;
