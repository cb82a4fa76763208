/** Arithmetic that several models share. */
@Internal
@NullMarked
package org.barcast.numerics;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
