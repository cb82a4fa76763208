/** The route through files, for programs that may not open a socket. {@code protocol/mailbox.md} has the format. */
@Internal
@NullMarked
package org.barcast.mailbox;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
