package org.barcast.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.barcast.files.Formats;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.result.RiskResult;
import org.barcast.spec.Position;

/** An account's risk, in a trader's words. */
public final class RiskSheet {
    /** A window holds too few such losses to tell smaller chances apart. */
    private static final double RARE = 0.001;

    private static final String CAUTION = "A chance is no guarantee. The positions are taken to stay as they are: "
            + "stops, pending orders, spreads and swaps are not counted.";

    private RiskSheet() {}

    public static List<Section> of(Request.Portfolio request, Reply.Portfolio reply) {
        return List.of(positions(request.positions(), reply), losses(request, reply));
    }

    /** A sum in the account's currency, which may be one of large units. */
    static String money(double sum) {
        return sum != 0 && Math.abs(sum) < 1
                ? Formats.significant(sum, 3)
                : String.format(Locale.ROOT, "%,.2f", sum + 0.0);
    }

    private static Section positions(List<Position> positions, Reply.Portfolio reply) {
        double[] shares = reply.risk().contributions();
        List<Integer> indices = IntStream.range(0, shares.length).boxed().toList();
        List<String> header = new ArrayList<>(List.of("Position", "Exposure", "Share of risk"));
        // The last position's correlations stand in the other columns already.
        List<Integer> columns = indices.subList(0, shares.length - 1);
        columns.forEach(other -> header.add("With " + (other + 1)));
        List<List<String>> table = new ArrayList<>(List.of(header));
        for (int p : indices) {
            Position position = positions.get(p);
            List<String> row = new ArrayList<>(
                    List.of((p + 1) + " " + position.name(), money(position.exposure()), Formats.percent(shares[p])));
            columns.forEach(other -> row.add(other < p ? Formats.fixed(reply.correlation()[p][other], 2) : ""));
            table.add(row);
        }
        List<String> sentences = new ArrayList<>();
        if (Arrays.stream(shares).allMatch(share -> share == 0)) {
            sentences.add("Nothing is at risk: the positions cancel out, or their markets are closed.");
        } else if (shares.length > 1) {
            int largest = Collections.max(indices, Comparator.comparingDouble(p -> shares[p]));
            sentences.add(positions.get(largest).name() + " carries the most risk. A negative share is a hedge. "
                    + "The last columns are the symbols' correlations at present.");
        }
        return new Section("Positions", table, sentences);
    }

    private static Section losses(Request.Portfolio request, Reply.Portfolio reply) {
        RiskResult risk = reply.risk();
        List<Double> levels = request.settings().levels();
        List<List<String>> table = new ArrayList<>();
        table.add(List.of("Chance", "Loss stays within", "Mean loss if it does not"));
        for (int i = 0; i < levels.size(); i++) {
            table.add(List.of(
                    Formats.level(levels.get(i)), money(risk.valueAtRisk()[i]), money(risk.expectedShortfall()[i])));
        }
        List<String> sentences = new ArrayList<>();
        sentences.add("These are the value at risk and the expected shortfall, at the end of that time.");
        Double limit = request.settings().lossLimit();
        if (limit != null && risk.limitChance() != null) {
            sentences.add(
                    limit <= 0
                            ? "The limit is reached already."
                            : "The chance that the loss touches " + money(limit) + " at any moment until then is "
                                    + (risk.limitChance() < RARE
                                            ? "less than " + Formats.percent(RARE)
                                            : Formats.percent(risk.limitChance()))
                                    + ".");
        }
        sentences.add(CAUTION);
        String bars = reply.bars() == 1 ? "bar" : Formats.count(reply.bars(), "bar");
        return new Section(
                request.endTime() == null
                        ? "Risk over the next " + bars
                        : "Risk until " + Formats.time(request.endTime()),
                table,
                sentences);
    }
}
