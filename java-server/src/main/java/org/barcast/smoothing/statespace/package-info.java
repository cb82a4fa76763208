/** The state-space form of exponential smoothing, and its squared errors at the best initial states. */
@NullMarked
package org.barcast.smoothing.statespace;

import org.jspecify.annotations.NullMarked;
