/** The ZeroMQ server: sockets, admission, workers and health. */
@Internal
@NullMarked
package org.barcast.server;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
