/** The state-space form of exponential smoothing, and its squared errors at the best initial states. */
@Internal
@NullMarked
package org.barcast.smoothing.statespace;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
