/** MetaTrader 5 terminals on this machine: finding them, and putting the MQL5 files into them. */
@Internal
@NullMarked
package org.barcast.terminal;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
