/** Optimisers that know nothing of any model. */
@Internal
@NullMarked
package org.barcast.numerics.optim;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
