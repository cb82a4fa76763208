package org.barcast.engine;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.util.List;
import org.barcast.runtime.Sha256;
import org.barcast.spec.Events;
import org.barcast.spec.MarketData;
import org.barcast.spec.Regressor;
import org.jspecify.annotations.Nullable;

/** The SHA-256 of some bars, events or regressors, as a value. */
record Fingerprint(long first, long second, long third, long fourth) {
    private static final int BLOCK = 1024;

    /** The closes or returns from {@code from} up to {@code to}. */
    static Fingerprint ofValues(MarketData data, int from, int to) {
        Hasher hasher = new Hasher();
        hasher.add(data.closes() != null ? 'c' : 'r', data.values(), from, to);
        return hasher.finish();
    }

    /** The times and ranges of the same bars, so far as there are any. */
    static Fingerprint ofDetails(MarketData data, int from, int to) {
        Hasher hasher = new Hasher();
        hasher.add('t', data.times(), from, to);
        hasher.add('h', data.highs(), from, to);
        hasher.add('l', data.lows(), from, to);
        return hasher.finish();
    }

    static Fingerprint of(Events events) {
        Hasher hasher = new Hasher();
        hasher.add('e', events.times(), 0, events.size());
        hasher.add('k', events.kinds(), 0, events.size());
        hasher.add('g', events.groups(), 0, events.size());
        return hasher.finish();
    }

    /** Their names and their first {@code count} values. */
    static Fingerprint of(List<Regressor> regressors, int count) {
        Hasher hasher = new Hasher();
        for (Regressor regressor : regressors) {
            hasher.add(
                    'n',
                    regressor.name().chars().asLongStream().toArray(),
                    0,
                    regressor.name().length());
            hasher.add('x', regressor.values(), 0, count);
        }
        return hasher.finish();
    }

    private static final class Hasher {
        private final MessageDigest digest = Sha256.digest();
        private final ByteBuffer block = ByteBuffer.allocate(BLOCK * Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);

        void add(char tag, double @Nullable [] values, int from, int to) {
            for (int at = from; values != null && at < to; at += BLOCK) {
                int count = Math.min(BLOCK, to - at);
                block.asDoubleBuffer().put(values, at, count);
                addBlock(tag, count);
            }
        }

        void add(char tag, long @Nullable [] values, int from, int to) {
            for (int at = from; values != null && at < to; at += BLOCK) {
                int count = Math.min(BLOCK, to - at);
                block.asLongBuffer().put(values, at, count);
                addBlock(tag, count);
            }
        }

        Fingerprint finish() {
            ByteBuffer hash = ByteBuffer.wrap(digest.digest());
            return new Fingerprint(hash.getLong(), hash.getLong(), hash.getLong(), hash.getLong());
        }

        private void addBlock(char tag, int count) {
            digest.update((byte) tag);
            digest.update(block.array(), 0, count * Long.BYTES);
        }
    }
}
