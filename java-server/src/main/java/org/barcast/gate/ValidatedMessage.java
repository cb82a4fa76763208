package org.barcast.gate;

/**
 * Bytes cleared for JeroMQ.
 *
 * @param payload the sum of a message's frame lengths; 0 for a greeting or a command
 * @param afterServerBytes how much JeroMQ must have sent first; it drops a peer that runs ahead of the handshake
 */
record ValidatedMessage(ByteQueue bytes, int payload, int afterServerBytes) {
    static ValidatedMessage of(byte[] bytes, int afterServerBytes) {
        ByteQueue queue = new ByteQueue();
        queue.append(bytes);
        return new ValidatedMessage(queue, 0, afterServerBytes);
    }
}
