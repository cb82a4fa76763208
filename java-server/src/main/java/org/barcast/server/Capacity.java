package org.barcast.server;

/**
 * How much the server takes on at once.
 *
 * @param cores long jobs get this many workers, one client twice as many, and all together four times as many
 * @param bytes estimated memory of all requests in flight
 */
record Capacity(int cores, int requests, int requestsPerClient, long bytes) {
    static Capacity ofThisMachine() {
        Runtime runtime = Runtime.getRuntime();
        return new Capacity(runtime.availableProcessors(), 2000, 256, Math.min(runtime.maxMemory() / 8 * 3, 1L << 30));
    }
}
