/** How far the highs and lows of the coming bars may reach, learned from those of the past. */
@NullMarked
package org.barcast.reach;

import org.jspecify.annotations.NullMarked;
