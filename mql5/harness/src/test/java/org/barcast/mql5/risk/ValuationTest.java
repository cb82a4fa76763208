package org.barcast.mql5.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.barcast.mql5.Contract;
import org.barcast.mql5.Contract.Kind;
import org.barcast.mql5.Instrument;
import org.barcast.mql5.Setup;
import org.barcast.mql5.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What one lot gains, in the account's currency, when the price rises by 1. */
class ValuationTest {
    private static final Map<String, Double> PAIRS =
            Map.of("EURUSD.m", 1.25, "USDJPY.m", 160.0, "GBPUSD.m", 1.5, "EURGBP.m", 1.25 / 1.5, "AUDJPY.m", 100.0);

    @ParameterizedTest
    @CsvSource({
        "USD, EURUSD.m, 100000",
        "USD, USDJPY.m, 625",
        "USD, EURGBP.m, 150000",
        "USD, AUDJPY.m, 625",
        "USD, GER40, 12.5",
        "USD, JP225, 0.625",
        "USD, FDAX, 31.25",
        "EUR, EURUSD.m, 80000",
        "EUR, GER40, 10",
        "EUR, JP225, 0.5",
        "EUR, US500, 40",
        "JPY, GER40, 2000"
    })
    void followsTheContractAndTheRates(String currency, String symbol, double value) {
        try (Terminal terminal = broker(currency, symbol).start()) {
            assertThat(Double.parseDouble(terminal.text("LotValue()"))).isCloseTo(value, within(1e-6));
            PAIRS.keySet().forEach(terminal::hideSymbol);
            assertThat(Double.parseDouble(terminal.text("LotValue()")))
                    .as("with no pair in the Market Watch")
                    .isCloseTo(value, within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "HK50, 'No rate is known from HKD to USD, which HK50 needs'",
        "USDMXN, 'No rate is known from MXN to USD, which USDMXN needs'",
        "BUND, No formula values a lot of BUND",
        "EURUSD, The broker has no symbol named EURUSD"
    })
    void aTradeThatCannotBeValuedIsRefusedByName(String symbol, String message) {
        try (Terminal terminal = broker("USD", symbol)
                .history(Accounts.flat("USDMXN", 0))
                .contract("USDMXN", new Contract(Kind.CFD, 100_000, "USD", "MXN"))
                .start()) {
            assertThat(terminal.flag("StartWhatIf()")).isFalse();
            assertThat(terminal.text("Account.ErrorMessage()")).startsWith(message);
        }
    }

    @Test
    void anIndexIsNeverTakenForAnExchangeRate() {
        try (Terminal terminal = broker("USD", "HK50")
                .history(Accounts.flat("HKDINDEX", 20_000))
                .contract("HKDINDEX", new Contract(Kind.CFD, 1, "HKD", "USD"))
                .start()) {
            assertThat(terminal.text("LotValue()")).startsWith("No rate is known from HKD");
        }
    }

    private static Setup broker(String currency, String symbol) {
        Instrument future = new Instrument(1, 0.5, 12.5, 5, 0, Instrument.Filling.RETURN, 1, 100, 1);
        Setup setup = Accounts.DRIVER
                .on(Accounts.flat("GER40", 18_000))
                .currency(currency)
                .input("InpSymbol", symbol)
                .contract("GER40", Contract.cfd(10, "EUR"))
                .history(Accounts.flat("FDAX", 18_000).with(future))
                .contract("FDAX", new Contract(Kind.EXCHANGE_FUTURES, 1, "EUR", "EUR"));
        PAIRS.forEach((name, price) -> setup.history(Accounts.flat(name, price))
                .contract(name, Contract.forex(name.substring(0, 3), name.substring(3, 6))));
        Map.of(
                        "JP225",
                        Contract.cfd(100, "JPY"),
                        "US500",
                        new Contract(Kind.CFD_INDEX, 50, "USD", "USD"),
                        "HK50",
                        Contract.cfd(1, "HKD"),
                        "BUND",
                        new Contract(Kind.EXCHANGE_BONDS, 1, "EUR", "EUR"))
                .forEach((name, lot) -> setup.history(Accounts.flat(name, 5000)).contract(name, lot));
        return setup;
    }
}
