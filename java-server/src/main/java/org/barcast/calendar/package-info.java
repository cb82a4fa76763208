/** Reads calendars of scheduled releases, and puts their events on the clock of the bars. */
@Internal
@NullMarked
package org.barcast.calendar;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
