/** The one policy for bad bars: what is mended, what is passed over, and how much one bar may count. */
@NullMarked
package org.barcast.badbars;

import org.jspecify.annotations.NullMarked;
