package org.barcast.mql5.resilience;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.barcast.mql5.Setup;
import org.barcast.mql5.library.Expert;
import org.barcast.testing.QuickBuild;
import org.barcast.testing.Tools;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real server is killed again and again under four charts, one on each route. */
class KilledServerTest {
    private enum Moment {
        BETWEEN_BARS,
        REQUEST_UNREAD,
        AT_WORK,
        REPLY_UNREAD,
        IN_THE_HANDSHAKE
    }

    /** Five kills meet each moment once. */
    private static final int KILLS = QuickBuild.size("the killed server test", "barcast.server.kills", 5, 20);

    private final List<WatchedChart> charts = new ArrayList<>();

    @AfterEach
    void closeCharts() {
        charts.forEach(WatchedChart::close);
    }

    @Test
    void everyBarGetsItsForecastOrAnOutage(@TempDir Path common) throws IOException {
        List<Setup> setups = Stream.of(Expert.PLAIN, Expert.PLAIN, Expert.PLAIN, Expert.WITH_WINSOCK)
                .map(Expert::quick)
                .toList();
        List<String> routes = List.of("AUTO", "SOCKET", "MAILBOX", "WINSOCK");
        try (MortalServer server = new MortalServer(
                null, List.of("--mailbox", common.resolve("Barcast").toString()))) {
            for (int i = 0; i < routes.size(); i++) {
                charts.add(new WatchedChart(
                        routes.get(i),
                        setups.get(i)
                                .allowDlls()
                                .commonFiles(common)
                                .input("InpPort", server.port())
                                .input("InpRoute", "BARCAST_ROUTE_" + routes.get(i))));
            }
            charts.forEach(WatchedChart::nextBar);
            for (int kill = 0; kill < KILLS; kill++) {
                killAt(Moment.values()[kill % Moment.values().length], server);
                // Every other time it stays away for a whole bar; otherwise it is back within this one.
                if (kill % 2 == 0) {
                    charts.forEach(WatchedChart::nextBar);
                    assertThat(charts).noneMatch(WatchedChart::awaitForecastOrOutage);
                }
                server.restart();
            }
            serveThisBarAndTheNext();
            charts.forEach(WatchedChart::assertJournalIsExact);
        }
    }

    private void killAt(Moment moment, MortalServer server) throws IOException {
        if (moment != Moment.IN_THE_HANDSHAKE) {
            serveThisBarAndTheNext();
        }
        switch (moment) {
            case BETWEEN_BARS -> {}
            case REQUEST_UNREAD, IN_THE_HANDSHAKE -> {
                server.freeze();
                charts.forEach(WatchedChart::nextBar);
                charts.forEach(WatchedChart::timer);
            }
            case AT_WORK -> openBarAndAwait(() -> server.requests().received());
            case REPLY_UNREAD -> openBarAndAwait(() -> server.requests().succeeded());
        }
        server.kill();
        charts.forEach(WatchedChart::awaitForecastOrOutage);
    }

    private void serveThisBarAndTheNext() {
        charts.forEach(WatchedChart::awaitForecast);
        charts.forEach(WatchedChart::nextBar);
        charts.forEach(WatchedChart::awaitForecast);
    }

    private void openBarAndAwait(LongSupplier counter) {
        long before = counter.getAsLong();
        charts.forEach(WatchedChart::nextBar);
        Tools.await("the server to count a request", () -> counter.getAsLong() > before);
    }
}
