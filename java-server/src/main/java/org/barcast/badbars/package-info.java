/** The one policy for bad bars: what is mended, what is passed over, and how much one bar may count. */
@Internal
@NullMarked
package org.barcast.badbars;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
