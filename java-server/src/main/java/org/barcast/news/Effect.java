package org.barcast.news;

/**
 * The factors whose product is the variance that one kind of release adds in one phase. The logarithm of each is a
 * random effect around zero, of the scale given here. So a kind that was seldom seen stays near its group, and a group near
 * the symbol's average.
 */
enum Effect {
    SYMBOL(1.5),
    PHASE(0.6),
    GROUP(0.7),
    KIND(0.7),
    /** How much of a kind comes in each stage: for how long it moves the symbol. */
    DURATION(1);

    /** One factor: an effect, and the thing to which it applies. */
    record Key(Effect effect, long id, int stage) {}

    /** The square of the scale. */
    final double variance;

    Effect(double scale) {
        variance = scale * scale;
    }

    Key key(Releases.Kind kind, int phase) {
        return switch (this) {
            case SYMBOL -> new Key(this, 0, 0);
            case PHASE -> new Key(this, phase, 0);
            case GROUP -> new Key(this, kind.group(), 0);
            case KIND -> new Key(this, kind.id(), 0);
            case DURATION -> new Key(this, kind.id(), Phase.ALL.get(phase).stage());
        };
    }
}
