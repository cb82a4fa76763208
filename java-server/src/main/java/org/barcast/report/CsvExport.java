package org.barcast.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.barcast.files.Formats;
import org.barcast.protocol.ResultArray;
import org.barcast.result.Simulation;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.Names;
import org.jspecify.annotations.Nullable;

/** Writes results as CSV, each number with the digits that read back as the same double. */
public final class CsvExport {
    private static final List<String> BAR_COLUMNS =
            List.of("symbol", "priceModel", "volatilityModel", "bar", "time", "step", "previous", "actual");

    private CsvExport() {}

    /** One row for each run, bar and step. The benchmark is left out, since its forecast is {@code previous}. */
    public static void forecasts(String symbol, Backtest backtest, Writer out) throws IOException {
        List<BacktestRun> trials = Stream.concat(backtest.prices().stream(), backtest.volatilities().stream())
                .distinct()
                .toList();
        // Spreadsheets that were built on the usual columns must find just those.
        boolean reach = trials.get(0).reply().reach() != null;
        List<ResultArray> arrays = Stream.of(ResultArray.values())
                .filter(array -> !array.object().equals(ResultArray.MULTIPLE.object()))
                .filter(array -> reach || !array.object().equals(ResultArray.TRUE_RANGE.object()))
                .toList();
        NewsBacktest news = backtest.news();
        List<String> header = new ArrayList<>(BAR_COLUMNS);
        arrays.forEach(array -> header.add(array.field()));
        if (news != null) {
            Collections.addAll(header, ResultArray.MULTIPLE.field(), "events");
        }
        CsvWriter csv = writer(out).writeRecord(header);
        for (BacktestRun trial : trials) {
            writeTrial(List.of(asText(symbol), trial.priceName(), trial.volatilityName()), arrays, trial, news, csv);
        }
        csv.flush();
    }

    /** {@code start} is the close before the first return. */
    public static void simulation(Simulation simulation, double start, Writer out) throws IOException {
        CsvWriter csv = writer(out).writeRecord("close", "return", "variance");
        double total = 0;
        for (int i = 0; i < simulation.returns().length; i++) {
            total += simulation.returns()[i];
            double close = start * StrictMath.exp(total / 100);
            csv.writeRecord(
                    Double.isFinite(close) ? Formats.exact(close) : "",
                    cell(simulation.returns(), i),
                    cell(simulation.variance(), i));
        }
        csv.flush();
    }

    /** A leading apostrophe keeps a spreadsheet from running a name as a formula. */
    static String asText(String name) {
        String printable = Names.printable(name).replaceAll(";(?=\\s*[-=+@\"])", ";'");
        return printable.matches("\\s*[-=+@\uff1d\uff0b\uff0d\uff20].*") ? "'" + printable : printable;
    }

    private static void writeTrial(
            List<String> names,
            List<ResultArray> arrays,
            BacktestRun trial,
            @Nullable NewsBacktest news,
            CsvWriter csv) {
        MarketData data = trial.request().data();
        int from = trial.request().from();
        ForecastSettings settings = trial.request().settings();
        int horizon = settings.horizon();
        for (int bar = from; bar < data.size(); bar++) {
            String time = data.times() == null ? "" : Formats.time(data.times()[bar]);
            for (int step = 0; step < horizon; step++) {
                List<String> row = new ArrayList<>(names);
                Collections.addAll(
                        row,
                        String.valueOf(bar),
                        time,
                        String.valueOf(step + 1),
                        cell(data.values(), bar - 1),
                        cell(data.values(), bar + step));
                for (ResultArray array : arrays) {
                    row.add(cell(
                            array.in(trial.reply()),
                            (bar - from) * horizon + step,
                            array.valuesPerRow(settings, false) / horizon));
                }
                if (news != null) {
                    row.add(cell(ResultArray.MULTIPLE.in(trial.reply()), (bar - from) * horizon + step, 1));
                    row.add(asText(String.join(" | ", news.titles(bar + step))));
                }
                csv.writeRecord(row);
            }
        }
    }

    /** The {@code count} values of one step, parted by spaces. */
    private static String cell(double @Nullable [] values, int step, int count) {
        return values == null
                ? ""
                : Arrays.stream(values, step * count, (step + 1) * count)
                        .mapToObj(Formats::exact)
                        .collect(Collectors.joining(" "));
    }

    private static String cell(double[] values, int index) {
        return index >= values.length ? "" : Formats.exact(values[index]);
    }

    private static CsvWriter writer(Writer out) {
        return CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    }
}
