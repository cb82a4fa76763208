/**
 * Stands between the network and JeroMQ 0.6.0, whose one I/O thread a malformed frame can leave deaf to every client.
 * JeroMQ is given only whole, well-formed messages within the limits; anything else costs its own connection.
 */
@Internal
@NullMarked
package org.barcast.gate;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
