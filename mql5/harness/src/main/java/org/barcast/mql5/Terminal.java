package org.barcast.mql5;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A running program. Each step returns when the program has handled it, or throws a {@link ProgramFault}. */
public final class Terminal implements AutoCloseable {
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(2);
    private static final long PAUSE_NANOS = 2_000_000;

    private final Program program;
    private final Connection connection;
    private final Path commonFiles;

    Terminal(Program program, Connection connection, Path commonFiles) {
        this.program = program;
        this.connection = connection;
        this.commonFiles = commonFiles;
    }

    /** The index of the bar that is forming, which is also the number of closed bars. */
    public int bar() {
        return (int) connection.state().integer(0);
    }

    public boolean hasNextBar() {
        return barsLeft() > 0;
    }

    /** False once OnInit has failed, the program has stopped itself or a script has ended. */
    public boolean isRunning() {
        return connection.state().flag(2);
    }

    public int initResult() {
        return (int) connection.state().integer(3);
    }

    public boolean hasTimer() {
        return connection.state().flag(4);
    }

    /** Sends the first tick of a bar: at first of the starting bar, and from then on of the next. */
    public Terminal nextBar() {
        return nextBars(1);
    }

    public Terminal nextBars(int count) {
        return step("bars", count);
    }

    public Terminal toEnd() {
        return nextBars(barsLeft());
    }

    /** Another tick in the same bar, at the same price. */
    public Terminal tick() {
        return step("tick");
    }

    public Terminal tick(double bid) {
        return step("tick", bid);
    }

    /** Fires OnTimer now, if the program has set a timer. */
    public Terminal timer() {
        return step("timer");
    }

    /** Sends timer events, or ticks if there is no timer, until the condition holds. */
    public Terminal await(BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > LONGEST_WAIT.toNanos()) {
                throw new ProgramFault("waited in vain; the comment is '" + comment() + "' and the log " + prints());
            }
            LockSupport.parkNanos(PAUSE_NANOS);
            step(hasTimer() ? "timer" : "tick");
        }
        return this;
    }

    /** Moves GetTickCount64 and its kin forward, with no event. */
    public Terminal skipTime(Duration time) {
        return step("skip", time.toMillis());
    }

    /** OnDeinit and OnInit, as when the user changes inputs. */
    public Terminal reinit(Map<String, ?> changedInputs) {
        changedInputs.forEach((name, value) -> step("input", name, value));
        return step("reinit");
    }

    public Terminal reinit() {
        return reinit(Map.of());
    }

    /** Switches to a history that was given to the setup. */
    public Terminal changeChart(Bars history) {
        return step("chart", history.symbol(), history.timeframe().code());
    }

    /** Hides all but the newest closed bars of the chart. A larger number brings them back. */
    public Terminal limitHistory(int closedBars) {
        return step("limit", closedBars);
    }

    /** While the chart's history loads it has no bars. */
    public Terminal historyLoading(boolean loading) {
        return step("loading", loading);
    }

    public Terminal historyLoading(Bars history, boolean loading) {
        return step("loading", loading, history.symbol(), history.timeframe().code());
    }

    /** While the chart's history is checked against the broker's, indicators are calculated but Bars gives 0. */
    public Terminal historySynchronizing(boolean synchronizing) {
        return step("synchronizing", synchronizing);
    }

    /** What TERMINAL_CONNECTED says. */
    public Terminal connected(boolean toBroker) {
        return step("connected", toBroker);
    }

    /** From now on SymbolIsSynchronized is false for this symbol, though it has bars. */
    public Terminal fetchingFromBroker(String symbol) {
        return step("fetching", symbol);
    }

    /** Moves the quotes' time on and opens no bar, as just after a lost connection. */
    public Terminal historyLagsBy(Duration time) {
        return step("lag", time.toSeconds());
    }

    /** Puts the computer's clock, and so TimeTradeServer, ahead of the last quote's time. */
    public Terminal computerAheadBy(Duration time) {
        return step("ahead", time.toSeconds());
    }

    /** While they load, the deals made so far are missing, and selecting the history succeeds all the same. */
    public Terminal dealsLoading(boolean loading) {
        return step("withhold", loading);
    }

    /** Changes the prices of a symbol and timeframe, as a broker's correction does. */
    public Terminal replaceHistory(Bars bars) {
        Instrument rules = bars.instrument();
        Path file = Connection.write(connection.folder().resolve("bars"), bars.rates());
        return step(
                "history",
                bars.symbol(),
                bars.timeframe().code(),
                rules.digits(),
                rules.spread(),
                rules.stopsLevel(),
                rules.filling(),
                rules.tickSize(),
                rules.tickValue(),
                rules.volumeMin(),
                rules.volumeMax(),
                rules.volumeStep(),
                bars.count(),
                file);
    }

    /** Changes the economic calendar, as when an event is added or moved. */
    public Terminal replaceCalendar(List<Release> releases) {
        return step("calendar", releases.stream().flatMap(Release::fields).toArray());
    }

    /** Each of the next calls of CalendarValueHistory takes three seconds of GetTickCount64, and fails with 5401. */
    public Terminal calendarTimeouts(int calls) {
        return step("timeouts", calls);
    }

    /** How often the program has called CalendarValueHistory. */
    public long calendarQueries() {
        return (Long) ask("queries").value(0);
    }

    /** Lists an address in the terminal's options. */
    public Terminal allow(String address) {
        return step("allow", address);
    }

    /** Opens a position on the chart's symbol, as the user or another program would. */
    public Terminal openPosition(boolean buy, double volume, long magic) {
        return step("position", buy, volume, magic);
    }

    /** Trades any symbol likewise. A netting account adds to its position, reduces it or reverses it. */
    public Terminal openPosition(String symbol, boolean buy, double volume, long magic) {
        return step("position", buy, volume, magic, symbol);
    }

    public Terminal closePosition(Position position, double volume) {
        return step("close", position.ticket(), volume);
    }

    /** Adds to the position's swap, which is negative for a cost. */
    public Terminal addSwap(Position position, double money) {
        return step("swap", position.ticket(), money);
    }

    /** A negative deposit is a withdrawal. */
    public Terminal deposit(double money) {
        return step("deposit", money);
    }

    /** A fee that belongs to no position. */
    public Terminal charge(double money) {
        return step("charge", money);
    }

    /** Takes a symbol out of the Market Watch, so that it has no quotes until a program selects it. */
    public Terminal hideSymbol(String symbol) {
        return step("hide", symbol);
    }

    /** The broker answers the next orders with this return code. */
    public Terminal refuseOrders(int count, int returnCode) {
        return step("refuse", count, returnCode);
    }

    /** Drags an indicator that was given to the setup onto the chart too, with its default inputs. It gets only ticks. */
    public Terminal attach(Program indicator) {
        return step("attach", indicator.customName());
    }

    /** Puts a label in the main window that no program owns, as a template does. */
    public Terminal restoreLabel(String name, String text) {
        return step("label", name, text);
    }

    /** Runs OnDeinit and the destructors. The chart, the log and the files stay readable. */
    public Terminal remove() {
        return step("remove");
    }

    /** Ends the terminal with no OnDeinit. */
    public void kill() {
        connection.kill();
    }

    public List<String> prints() {
        return connection.logged("print").map(event -> event.text(0)).toList();
    }

    public List<String> alerts() {
        return connection.logged("alert").map(event -> event.text(0)).toList();
    }

    public List<Order> orders() {
        return connection.logged("order").map(Order::of).toList();
    }

    public List<Position> positions() {
        return connection.send("positions").stream().map(Position::of).toList();
    }

    public String comment() {
        return (String) ask("comment").value(0);
    }

    /** The chart's objects by name. */
    public Map<String, ChartObject> objects() {
        Map<String, ChartObject> objects = new TreeMap<>();
        connection.send("objects").stream().map(ChartObject::of).forEach(object -> objects.put(object.name(), object));
        return objects;
    }

    /** Whether the chart leaves room on the right of its newest bar. */
    public boolean isChartShifted() {
        return (Long) ask("shifted").value(0) != 0;
    }

    /** How often the program has called Sleep. */
    public long sleeps() {
        return (Long) ask("sleeps").value(0);
    }

    public String shortName() {
        return (String) ask("name").value(0);
    }

    /** An indicator's buffer, oldest first and not shifted. */
    public double[] buffer(int index) {
        return ask("buffer", index).numbers();
    }

    public Plot plot(int index) {
        return Plot.of(ask("plot", index));
    }

    /** The exact doubles that the program has turned into text since the last step began. */
    public double[] shownNumbers() {
        return ask("shown").numbers();
    }

    /** Evaluates a probe for its effect. */
    public Terminal call(String probe) {
        return step("probe", program.probe(probe));
    }

    public double number(String probe) {
        return evaluate(probe).number(0);
    }

    /** An array, in the order of its memory. */
    public double[] numbers(String probe) {
        return evaluate(probe).numbers();
    }

    public long integer(String probe) {
        return (Long) evaluate(probe).value(0);
    }

    public boolean flag(String probe) {
        return integer(probe) != 0;
    }

    public String text(String probe) {
        return (String) evaluate(probe).value(0);
    }

    /** The program's {@code MQL5/Files} folder. It is deleted on closing. */
    public Path files() {
        return connection.folder().resolve("MQL5/Files");
    }

    public Path commonFiles() {
        return commonFiles;
    }

    @Override
    public void close() {
        try (connection) {
            if (connection.isAlive()) {
                remove();
            }
        }
    }

    private int barsLeft() {
        return (int) connection.state().integer(1);
    }

    private Event evaluate(String probe) {
        return ask("probe", program.probe(probe));
    }

    private Event ask(String command, Object... arguments) {
        return connection.send(command, arguments).get(0);
    }

    private Terminal step(String command, Object... arguments) {
        connection.send(command, arguments);
        return this;
    }
}
