package org.barcast.mql5;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How to start a program. By default it is live, on the last bar, with no address listed and no DLLs. */
public final class Setup {
    private static final int ERR_FUNCTION_NOT_ALLOWED = 4014;
    /** The place before the first applied price, which leaves the choice to the indicator. */
    private static final int ITS_OWN_DEFAULT = -1;

    private final Program program;
    private final List<Bars> histories = new ArrayList<>();
    private final Map<String, Object> inputs = new LinkedHashMap<>();
    private final List<String> addresses = new ArrayList<>();
    private final List<Program> indicators = new ArrayList<>();
    private final Map<String, byte[]> files = new LinkedHashMap<>();
    private final Map<String, byte[]> terminalFiles = new LinkedHashMap<>();
    private final Map<String, Contract> contracts = new LinkedHashMap<>();
    private final List<Bars> loading = new ArrayList<>();
    private BrokerClock clock = BrokerClock.fixed(0);
    private List<Release> calendar = List.of();
    private int calendarTimeouts = 1;
    private Mode mode = Mode.LIVE;
    private SocketReads reads = SocketReads.WHAT_ARRIVED;
    private Object appliedTo = ITS_OWN_DEFAULT;
    private @Nullable Path commonFiles;
    private int firstBar;
    private int maxBars = 100_000;
    private int sendLimit = Integer.MAX_VALUE;
    private int unlistedError = ERR_FUNCTION_NOT_ALLOWED;
    private double balance = 10_000;
    private double commission;
    private String currency = "USD";
    private boolean ticksInsideBars;
    private boolean dlls;
    private boolean trading = true;
    private boolean hedging = true;
    private Duration tradingOpens = Duration.ZERO;
    private List<String> launcher = List.of();
    private Duration patience = Duration.ofMinutes(3);

    Setup(Program program, Bars chart) {
        this.program = program;
        histories.add(chart);
        firstBar = chart.count() - 1;
    }

    /** The bars before this index are closed, and this one has just opened. */
    public Setup startAt(int bar) {
        firstBar = Objects.checkIndex(bar, histories.get(0).count());
        return this;
    }

    public Setup mode(Mode where) {
        mode = where;
        return this;
    }

    /** A number, boolean or string. A member of an enumeration goes by its name, a datetime by its seconds. */
    public Setup input(String name, Object value) {
        inputs.put(name, value);
        return this;
    }

    /** Lists an address in the terminal's options. */
    public Setup allow(String address) {
        addresses.add(address);
        return this;
    }

    public Setup allowDlls() {
        dlls = true;
        return this;
    }

    /** The terminal's {@code Common/Files} folder. Without one each terminal has its own. */
    public Setup commonFiles(Path folder) {
        commonFiles = folder;
        return this;
    }

    /** Puts a file into the {@code MQL5/Files} that the program sees, which in the tester is the agent's own. */
    public Setup file(String name, byte[] content) {
        files.put(name, content);
        return this;
    }

    /** Puts a file into the terminal's {@code MQL5/Files}. An agent gets it only by {@code #property tester_file}. */
    public Setup terminalFile(String name, byte[] content) {
        terminalFiles.put(name, content);
        return this;
    }

    /** The broker's clock, which is GMT otherwise. */
    public Setup clock(BrokerClock brokers) {
        clock = brokers;
        return this;
    }

    /** The economic calendar, which is empty otherwise. */
    public Setup calendar(List<Release> releases) {
        calendar = releases;
        return this;
    }

    /** How many calls of CalendarValueHistory time out before one answers. One does otherwise. */
    public Setup calendarTimeouts(int calls) {
        calendarTimeouts = calls;
        return this;
    }

    /** Without one, a symbol is a currency pair by its name, and its tick value is that of its instrument. */
    public Setup contract(String symbol, Contract contract) {
        contracts.put(symbol, contract);
        return this;
    }

    /** Another history, which has no bars until {@link Terminal#historyLoading(Bars, boolean)} ends that. */
    public Setup loadingHistory(Bars other) {
        loading.add(other);
        return history(other);
    }

    /** Another symbol or timeframe that the terminal has. */
    public Setup history(Bars other) {
        histories.add(other);
        return this;
    }

    /** Installs an indicator for iCustom, under its path below {@code Indicators} or else its name. */
    public Setup indicator(Program indicator) {
        indicators.add(indicator);
        return this;
    }

    public Setup appliedTo(AppliedPrice price) {
        appliedTo = price;
        return this;
    }

    /** Applies the indicator to the first buffer of another. */
    public Setup appliedTo(Program indicator) {
        appliedTo = indicator.customName();
        return indicator(indicator);
    }

    /** Four ticks a bar (open, both extremes, close) in place of one at its open. */
    public Setup ticksInsideBars() {
        ticksInsideBars = true;
        return this;
    }

    /** "Max bars in chart". */
    public Setup maxBars(int count) {
        maxBars = count;
        return this;
    }

    public Setup socketReads(SocketReads behaviour) {
        reads = behaviour;
        return this;
    }

    /** Makes each send take at most this many bytes. */
    public Setup shortSends(int bytes) {
        sendLimit = bytes;
        return this;
    }

    /** The error for an address that is not listed. Users report both 4014, the default, and 5272. */
    public Setup unlistedAddressError(int error) {
        unlistedError = error;
        return this;
    }

    public Setup balance(double money) {
        balance = money;
        return this;
    }

    /** What each deal costs for each lot. */
    public Setup commission(double money) {
        commission = money;
        return this;
    }

    /** The account's currency, USD otherwise. A symbol with a {@link #contract} is converted at the others' bids. */
    public Setup currency(String code) {
        currency = code;
        return this;
    }

    /** One position for each symbol, in place of hedging. */
    public Setup netting() {
        hedging = false;
        return this;
    }

    public Setup forbidTrading() {
        trading = false;
        return this;
    }

    /** Each day, orders get "market closed" for this long after midnight, while quotes already come. */
    public Setup tradingOpensAt(Duration timeOfDay) {
        tradingOpens = timeOfDay;
        return this;
    }

    /** Not for a sanitized program, whose own library must load first. */
    public Setup under(Windows habit) {
        launcher = habit.launcher();
        return this;
    }

    /** How long one step may take before the program counts as hung. */
    Setup patience(Duration limit) {
        patience = limit;
        return this;
    }

    /** Loads the program and runs OnInit, then an indicator's first OnCalculate or all of a script. */
    public Terminal start() {
        Path library = program.library();
        boolean sanitized = program.isSanitized() || indicators.stream().anyMatch(Program::isSanitized);
        Connection connection = new Connection(launcher, Toolchain.terminal(sanitized), patience);
        try {
            Path common = commonFiles == null || mode == Mode.REMOTE_AGENT
                    ? connection.folder().resolve("Common/Files")
                    : commonFiles.toAbsolutePath();
            Terminal terminal = new Terminal(program, connection, common);
            visibleFiles()
                    .forEach(
                            (name, content) -> Connection.write(terminal.files().resolve(name), content));
            connection.send(
                    "configure",
                    mode,
                    reads,
                    ticksInsideBars,
                    dlls,
                    trading,
                    hedging,
                    maxBars,
                    sendLimit,
                    unlistedError,
                    tradingOpens.toSeconds(),
                    balance,
                    commission,
                    currency,
                    connection.folder(),
                    common);
            histories.forEach(terminal::replaceHistory);
            loading.forEach(history -> terminal.historyLoading(history, true));
            contracts.forEach((symbol, lot) ->
                    connection.send("contract", symbol, lot.kind(), lot.size(), lot.base(), lot.profit()));
            connection.send("clock", clock.offsets().toArray());
            terminal.replaceCalendar(calendar).calendarTimeouts(calendarTimeouts);
            addresses.forEach(terminal::allow);
            inputs.forEach((name, value) -> connection.send("input", name, value));
            indicators.forEach(indicator -> connection.send("indicator", indicator.customName(), indicator.library()));
            connection.send("start", library, program.name(), firstBar, appliedTo);
            return terminal;
        } catch (RuntimeException | ProgramFault e) {
            connection.close();
            throw e;
        }
    }

    /** Runs a script, or any other program over the remaining bars, and returns what it printed. */
    public List<String> run() {
        try (Terminal terminal = start()) {
            terminal.toEnd().remove();
            return terminal.prints();
        }
    }

    private Map<String, byte[]> visibleFiles() {
        Map<String, byte[]> visible = new LinkedHashMap<>(terminalFiles);
        if (mode != Mode.LIVE && !visible.isEmpty()) {
            visible.keySet().retainAll(program.testerFiles());
        }
        visible.putAll(files);
        return visible;
    }
}
