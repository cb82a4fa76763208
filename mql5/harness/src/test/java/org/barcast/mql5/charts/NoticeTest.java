package org.barcast.mql5.charts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.barcast.mql5.ChartObject;
import org.barcast.mql5.Program;
import org.barcast.mql5.Setup;
import org.barcast.mql5.Terminal;
import org.junit.jupiter.api.Test;

/** The words in an indicator's corner. No server runs, so each copy has something to say. */
class NoticeTest {
    private static Setup chartWith(Program indicator) {
        return indicator.on(Charts.CHART).indicator(indicator);
    }

    private static List<ChartObject> headings(Terminal terminal) {
        return terminal.objects().values().stream()
                .filter(label -> label.text().startsWith("Barcast"))
                .toList();
    }

    @Test
    void twoCopiesWriteSideBySideAndLeaveEachOtherAlone() {
        for (Program indicator : List.of(Charts.PRICE, Charts.VOLATILITY)) {
            try (Terminal terminal = chartWith(indicator).input("InpHorizon", 3).start()) {
                assertThat(headings(terminal.attach(indicator).tick()))
                        .extracting(label -> label.integer("OBJPROP_XDISTANCE"))
                        .hasSize(2)
                        .doesNotHaveDuplicates();
                assertThat(headings(terminal.reinit().tick())).hasSize(2);
                assertThat(terminal.remove().objects()).isEmpty();
            }
        }
    }

    @Test
    void clearsWordsThatATemplateSavedAndNoOtherLabel() {
        try (Terminal terminal = chartWith(Charts.PRICE).start()) {
            terminal.restoreLabel("Barcast notice 0 3 00", "stale")
                    .restoreLabel("Barcast notice 123456789 00", "stale")
                    .restoreLabel("A trader's own", "mine");
            assertThat(Charts.notice(terminal.reinit()))
                    .contains("NO FORECAST", "mine")
                    .doesNotContain("stale");
        }
    }
}
