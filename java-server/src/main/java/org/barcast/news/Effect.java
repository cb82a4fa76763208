package org.barcast.news;

/**
 * The factors whose product is the variance that one kind of release adds in one phase. The logarithm of each is a normal
 * random effect around zero, so a kind that was seldom seen stays near its group, and a group near the symbol's average.
 */
enum Effect {
    SYMBOL(1.5),
    PHASE(0.6),
    GROUP(0.7),
    KIND(0.7),
    /** How much of a kind comes in the burst, and how much after: for how long it moves the symbol. */
    DURATION(0.4);

    /** One factor: an effect, and the thing to which it applies. */
    record Key(Effect effect, long id, boolean burst) {}

    /** Of the logarithm, before any bar is seen. */
    final double variance;

    Effect(double deviation) {
        variance = deviation * deviation;
    }

    Key key(Releases.Kind kind, int phase) {
        return switch (this) {
            case SYMBOL -> new Key(this, 0, false);
            case PHASE -> new Key(this, phase, false);
            case GROUP -> new Key(this, kind.group(), false);
            case KIND -> new Key(this, kind.id(), false);
            case DURATION -> new Key(this, kind.id(), Phase.ALL.get(phase).isBurst());
        };
    }
}
