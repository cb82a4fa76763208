package org.barcast.calendar;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.barcast.files.Refusal;
import org.barcast.spec.Names;
import org.jspecify.annotations.Nullable;

/** Tells currencies from the names of symbols and of countries. */
public final class Currencies {
    static final String DOLLAR = "USD";

    /** Each currency that calendars list, then the codes and names of its countries. */
    private static final Map<String, String> BY_COUNTRY = index("""
            USD US USA UnitedStates
            EUR EU EZ EA EMU Eurozone EuroArea EuropeanUnion DE DEU Germany FR FRA France IT ITA Italy ES ESP Spain \
            NL Netherlands BE Belgium AT Austria PT Portugal IE Ireland GR Greece FI Finland
            GBP GB UK GBR UnitedKingdom GreatBritain
            JPY JP JPN Japan
            CHF CH CHE Switzerland
            CAD CA CAN Canada
            AUD AU AUS Australia
            NZD NZ NZL NewZealand
            CNY CNH CN CHN China
            HKD HK HongKong
            SGD SG Singapore
            KRW KR SouthKorea
            INR IN India
            NOK NO Norway
            SEK SE Sweden
            DKK DK Denmark
            PLN PL Poland
            CZK CZ Czechia CzechRepublic
            HUF HU Hungary
            TRY TR Turkey
            RUB RU Russia
            ILS IL Israel
            ZAR ZA SouthAfrica
            MXN MX Mexico
            BRL BR Brazil
            """);

    /** Each currency, then what brokers call its stock indices and its dollar-priced commodities. */
    private static final Map<String, String> BY_MARKET = index("""
            USD US NAS NASDAQ NDX USTEC SPX SP DJ DJI DOW WS RUT VIX DXY GOLD SILVER WTI BRENT USOIL UKOIL USDT USDC
            EUR DE GER DAX GDAXI FR FRA CAC EU EUSTX STOXX ESTX ES35 ESP SPA IBEX IT ITA NL NETH AEX
            GBP UK FTSE
            JPY JP JPN NIKKEI NI N225
            CHF SWI SMI
            CAD CA TSX
            AUD AUS AU ASX
            CNY CHINA CN
            HKD HK HSI
            INR NIFTY
            BRL WIN WDO IBOV
            """);

    private static final String CODE = "(" + String.join("|", new TreeSet<>(BY_COUNTRY.values())) + "|CNH)";
    private static final Pattern PAIR =
            Pattern.compile("(?:" + CODE + "|XAU|XAG|XPT|XPD|XTI|XBR|XNG|BTC|ETH|LTC|XRP|SOL)[-_/ .]?" + CODE);
    private static final Pattern WORD = Pattern.compile("ES35|N225|[A-Z]+");

    private Currencies() {}

    /** The currencies that the name of a symbol, or of its file, shows; none if it shows none. */
    public static NavigableSet<String> ofSymbol(String name) {
        String upper = name.toUpperCase(Locale.ROOT);
        Matcher pair = PAIR.matcher(upper);
        Stream<String> codes = pair.find()
                ? Stream.of(pair.group(1), pair.group(2))
                        .filter(Objects::nonNull)
                        .map(BY_COUNTRY::get)
                : WORD.matcher(upper)
                        .results()
                        // Two letters are an index only with its number, as in DE40.
                        .filter(word -> word.group().length() > 2
                                || upper.substring(word.end()).matches("(?s)[-_ ]?\\d\\d.*"))
                        .map(word -> BY_MARKET.getOrDefault(
                                word.group(), word.group().replaceFirst("^.+USDT?$", DOLLAR)))
                        .filter(BY_COUNTRY::containsValue)
                        .limit(1);
        return codes.collect(Collectors.toCollection(TreeSet::new));
    }

    /** The currency in a calendar's cell, which holds its code or a country; null if it is neither. */
    static @Nullable String ofCell(String cell) {
        String letters = cell.toUpperCase(Locale.ROOT).replaceAll("[^A-Z]", "");
        return BY_COUNTRY.getOrDefault(letters, isCode(letters) ? letters : null);
    }

    /** The codes that a flag lists. */
    public static NavigableSet<String> parse(String flag, String text) {
        NavigableSet<String> codes = new TreeSet<>();
        for (String code : text.strip().toUpperCase(Locale.ROOT).split("[,; ]+", -1)) {
            if (!isCode(code)) {
                throw Refusal.of(flag + " takes codes of three letters, such as EUR,USD; got " + Names.quote(text));
            }
            codes.add(code.equals("CNH") ? "CNY" : code);
        }
        return codes;
    }

    static boolean isCode(String text) {
        return text.matches("[A-Z]{3}");
    }

    private static Map<String, String> index(String lines) {
        Map<String, String> currencies = new HashMap<>();
        lines.lines()
                .map(line -> List.of(line.toUpperCase(Locale.ROOT).split(" ", -1)))
                .forEach(words -> words.forEach(word -> currencies.put(word, words.get(0))));
        return currencies;
    }
}
