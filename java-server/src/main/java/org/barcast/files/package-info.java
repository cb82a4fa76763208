/** Reads the price files that traders have, and writes files safely. */
@Internal
@NullMarked
package org.barcast.files;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
