/** How far the highs and lows of the coming bars may reach, learned from those of the past. */
@Internal
@NullMarked
package org.barcast.reach;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
