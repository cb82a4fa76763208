/** Forecasts computed beforehand, for tests that run without a server. {@code protocol/tape.md} has the format. */
@Internal
@NullMarked
package org.barcast.tape;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
