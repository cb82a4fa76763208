package org.barcast.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.barcast.calendar.CalendarFile;
import org.barcast.calendar.ClockChoice;
import org.barcast.calendar.Currencies;
import org.barcast.calendar.Importance;
import org.barcast.calendar.SymbolCalendar;
import org.barcast.calendar.WallClock;
import org.barcast.files.DateOrder;
import org.barcast.files.PriceFile;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Names;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that bring a calendar of scheduled events to a command. One calendar may serve several symbols. */
final class CalendarOptions {
    private static final String EVERY_CURRENCY = "all";

    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    private CommandSpec command;

    @Option(
            names = "--calendar",
            paramLabel = "FILE",
            description = "Allow for news: a calendar saved from the terminal, or a CSV file of events.")
    private @Nullable Path file;

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            description =
                    "The bars' clock: broker (New York plus seven hours), a zone such as Europe/London, or an offset such as UTC+2. Otherwise worked out.")
    private @Nullable String timeZone;

    @Option(
            names = "--calendar-zone",
            paramLabel = "ZONE",
            description = "The calendar's clock, if its times name no zone.")
    private @Nullable String calendarZone;

    @Option(
            names = "--calendar-dates",
            paramLabel = "ORDER",
            description = "dmy, mdy or ymd, if the calendar's dates leave it in doubt.")
    private @Nullable String dateOrder;

    @Option(
            names = "--currencies",
            paramLabel = "LIST",
            description = "Whose events count, such as EUR,USD, or all. By default USD and the symbol's own.")
    private @Nullable String currencies;

    @Option(
            names = "--importance",
            paramLabel = "LEVEL",
            description = "The least that counts: low, medium or high (the default).")
    private @Nullable String importance;

    private @Nullable CalendarFile content;
    private final Set<String> told = new HashSet<>();

    /** Refuses a result file that would replace the calendar. */
    void checkOutput(@Nullable Path output) throws IOException {
        if (output != null
                && file != null
                && Files.exists(output)
                && Files.exists(file)
                && Files.isSameFile(output, file)) {
            throw Failures.usage("writing " + output + " would replace the calendar. Choose another name");
        }
    }

    /**
     * The events that count for these bars; null without {@code --calendar}. Says on standard error what it assumed.
     *
     * @param symbol the name of the symbol or of its file, which tells its currencies
     */
    @Nullable
    SymbolCalendar read(PriceFile input, String symbol) {
        if (file == null) {
            requireNoOthers();
            return null;
        }
        if (input.data().times() == null) {
            throw Failures.usage("--calendar needs each bar's time, and " + symbol
                    + " has none. Export the bars with their dates and times");
        }
        ClockChoice clocks = new ClockChoice(
                timeZone == null ? null : WallClock.parse("--time-zone", timeZone),
                input.zone(),
                calendarZone == null ? null : WallClock.parse("--calendar-zone", calendarZone));
        Importance least = importance == null ? Importance.HIGH : Importance.parse("--importance", importance);
        CalendarFile events = content(file);
        NavigableSet<String> wanted = currencies(events, symbol);
        SymbolCalendar calendar = naming(file, () -> SymbolCalendar.of(events, wanted, least, clocks, input.data()));
        calendar.notes().forEach(this::tell);
        if (currencies == null
                && Currencies.ofSymbol(symbol).isEmpty()
                && !events.currencies().isEmpty()) {
            tell("The name " + Names.quote(symbol)
                    + " tells no currency, so only the events of USD count. To add others, say --currencies EUR,USD.");
        }
        return calendar;
    }

    /** Events widen forecasts of volatility, and act on nothing else. */
    static void requireVolatility(boolean present) {
        if (!present) {
            throw Failures.usage("--calendar needs a volatility model, such as --volatility auto");
        }
    }

    private CalendarFile content(Path path) {
        if (content == null) {
            DateOrder order = dateOrder == null ? null : dateOrder(dateOrder);
            content = naming(path, () -> CalendarFile.read(path, order));
        }
        return content;
    }

    private NavigableSet<String> currencies(CalendarFile events, String symbol) {
        if (currencies == null) {
            return SymbolCalendar.usualCurrencies(Currencies.ofSymbol(symbol));
        }
        return currencies.equalsIgnoreCase(EVERY_CURRENCY)
                ? events.currencies()
                : Currencies.parse("--currencies", currencies);
    }

    private static DateOrder dateOrder(String text) {
        List<String> orders = List.of("dmy", "mdy", "ymd");
        return DateOrder.parse(
                orders.get(Names.parseChoice("--calendar-dates", orders, text.toLowerCase(Locale.ROOT))));
    }

    private void requireNoOthers() {
        Stream.of("--time-zone", "--calendar-zone", "--calendar-dates", "--currencies", "--importance")
                .filter(flag -> command.findOption(flag).getValue() != null)
                .findFirst()
                .ifPresent(flag -> {
                    throw Failures.usage(flag + " needs --calendar FILE");
                });
    }

    private void tell(String note) {
        if (told.add(note)) {
            command.commandLine().getErr().println(note);
        }
    }

    private static <T> T naming(Path path, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (BarcastException e) {
            throw new BarcastException(e.code(), path + ": " + e.getMessage());
        }
    }
}
