/** Small services of the JVM, wrapped once: threads, hashing, and a log that does not repeat itself. */
@Internal
@NullMarked
package org.barcast.runtime;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
