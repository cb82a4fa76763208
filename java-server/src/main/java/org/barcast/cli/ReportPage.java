package org.barcast.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.barcast.engine.Engine;
import org.barcast.files.PriceFile;
import org.barcast.protocol.Request;
import org.barcast.report.Backtest;
import org.barcast.report.Chart;
import org.barcast.report.Charts;
import org.barcast.report.DiagnosisSheet;
import org.barcast.report.HtmlReport;
import org.barcast.report.Scorecard;
import org.barcast.report.Section;
import org.barcast.report.VolumeWording;
import org.barcast.result.Diagnosis;
import org.barcast.spec.BarcastException;
import org.barcast.spec.DiagnoseSettings;
import org.barcast.spec.MarketData;

/** Puts a backtest and a diagnosis of the same bars on one page. Each command adds the other's part if the bars allow. */
record ReportPage(Engine engine, Output output, String name, PriceFile input) {
    void saveBacktest(Path file, Backtest backtest) throws IOException {
        List<Chart> charts = charts(backtest);
        List<Section> tests = List.of();
        try {
            int window = backtest.benchmark().request().settings().window();
            Request.Diagnose request = new Request.Diagnose(
                    input.data().withEvents(null).withRegressors(List.of()),
                    DiagnoseSettings.defaults().withWindow(window));
            Diagnosis diagnosis = engine.diagnose(request);
            charts.add(Charts.periodogram(diagnosis.periodogram()));
            tests = DiagnosisSheet.of(request, diagnosis);
        } catch (BarcastException e) {
            output.leaveOut("the report's periodogram", e);
        }
        List<Section> last = new ArrayList<>(tests);
        if (backtest.news() != null) {
            last.add(new Section(
                    "The calendar", List.of(), backtest.news().calendar().notes()));
        }
        save(file, Scorecard.verdictFirst(name, backtest), charts, last);
    }

    void saveDiagnosis(Path file, Request.Diagnose request, Diagnosis diagnosis) throws IOException {
        List<Chart> charts = new ArrayList<>(List.of(Charts.periodogram(diagnosis.periodogram())));
        List<Section> scores = List.of();
        try {
            Backtest backtest = new Backtester(engine, output, new ModelOptions()).run(input, null, null);
            charts.addAll(charts(backtest));
            scores = Scorecard.verdictFirst(name, backtest);
        } catch (BarcastException e) {
            output.leaveOut("the report's backtest", e);
        }
        save(file, DiagnosisSheet.of(request, diagnosis), charts, scores);
    }

    private List<Chart> charts(Backtest backtest) {
        List<Chart> charts = new ArrayList<>(Charts.of(backtest));
        if (!backtest.prices().isEmpty()) {
            try {
                Request.WalkForward lead = backtest.prices().get(0).request();
                MarketData bars = lead.data().regressors().isEmpty() ? lead.data() : input.data();
                charts.add(0, Charts.fan(engine, bars, lead.settings()));
            } catch (BarcastException e) {
                output.leaveOut("the report's forecast fan", e);
            }
        }
        return charts;
    }

    private void save(Path file, List<Section> first, List<Chart> charts, List<Section> more) throws IOException {
        List<Section> last = new ArrayList<>(more);
        last.add(new Section("The file", List.of(), input.notes()));
        String page = HtmlReport.of(name, input.volumes() ? VolumeWording.of(first) : first, charts, last);
        output.save(file, writer -> writer.write(page));
    }
}
