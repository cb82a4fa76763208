package org.barcast.mql5;

/** What one lot of a symbol is: {@code size} units, whose price is in the currency {@code profit}. */
public record Contract(Kind kind, double size, String base, String profit) {
    /** The first members of ENUM_SYMBOL_CALC_MODE, in its order. */
    public enum Kind {
        FOREX,
        FOREX_NO_LEVERAGE,
        FUTURES,
        CFD,
        CFD_INDEX,
        CFD_LEVERAGE,
        EXCHANGE_STOCKS,
        EXCHANGE_FUTURES,
        EXCHANGE_FUTURES_FORTS,
        EXCHANGE_BONDS
    }

    public static Contract forex(String base, String profit) {
        return new Contract(Kind.FOREX, 100_000, base, profit);
    }

    /** An index or a share. Brokers give its one currency as the base too. */
    public static Contract cfd(double size, String currency) {
        return new Contract(Kind.CFD, size, currency, currency);
    }
}
