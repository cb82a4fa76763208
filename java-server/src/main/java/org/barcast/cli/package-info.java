/** The {@code barcast} command. Results go to standard output; notes, progress and errors to standard error. */
@Internal
@NullMarked
package org.barcast.cli;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
