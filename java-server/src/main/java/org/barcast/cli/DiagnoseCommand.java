package org.barcast.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.barcast.engine.Engine;
import org.barcast.files.PriceFile;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.protocol.SettingsJson;
import org.barcast.report.DiagnosisSheet;
import org.barcast.result.Diagnosis;
import org.barcast.spec.DiagnoseSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "diagnose", description = "Test a file for long memory, and recommend a volatility model.")
final class DiagnoseCommand extends Subcommand {
    @Option(
            names = "--report",
            paramLabel = "OUT.html",
            description = "Write a page with charts and a backtest that works offline.")
    private @Nullable Path report;

    @Option(names = "--json", description = "Print the reply as the server would send it.")
    private boolean json;

    @Mixin
    private OptionFlags options = new OptionFlags("", Set.of(), List.of(DiagnoseSettings.class));

    @Mixin
    private SeriesOptions series = new SeriesOptions();

    @Override
    public Integer call() throws IOException {
        FileOptions.checkOutput(report, series.path());
        DiagnoseSettings settings = SettingsJson.readDiagnose(options.given());
        Output output = output();
        PriceFile input = series.read();
        Engine engine = new Engine();
        Request.Diagnose request = new Request.Diagnose(input.data(), settings);
        Diagnosis diagnosis = engine.diagnose(request);
        output.warn("", diagnosis.warnings());
        if (json) {
            output.print(Output.json(new Reply.Diagnosed(diagnosis), input));
        } else {
            output.print(DiagnosisSheet.of(request, diagnosis));
        }
        if (report != null) {
            new ReportPage(engine, output, series.name(), input).saveDiagnosis(report, request, diagnosis);
        }
        return 0;
    }
}
