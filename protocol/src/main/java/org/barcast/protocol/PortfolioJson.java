package org.barcast.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Events;
import org.barcast.spec.MarketData;
import org.barcast.spec.Names;
import org.barcast.spec.PortfolioSettings;
import org.barcast.spec.Position;
import org.barcast.spec.Refit;
import org.jspecify.annotations.Nullable;

/** Reads and writes the request {@code portfolio}. */
final class PortfolioJson {
    static final String POSITIONS = "positions";
    private static final PortfolioSettings DEFAULTS = PortfolioSettings.defaults();

    private PortfolioJson() {}

    static Supplier<Request> read(Fields fields) {
        PortfolioSettings settings = new PortfolioSettings(
                fields.get("horizon", Fields::integer, DEFAULTS.horizon()),
                fields.get("levels", Fields.listOf(Fields::number), DEFAULTS.levels()),
                fields.optional("lossLimit", Fields::number),
                fields.get("window", Fields::integer, DEFAULTS.window()),
                fields.get("refit", Fields.oneOf(Refit.class), DEFAULTS.refit()));
        Long nextTime = fields.optional("nextTime", Fields::longInteger);
        Long now = fields.optional("now", Fields::longInteger);
        Long endTime = fields.optional("endTime", Fields::longInteger);
        Supplier<@Nullable Events> events = DataJson.readEvents(fields);
        List<JsonNode> positions = fields.get(POSITIONS, Fields.listOf((path, json) -> json), List.of());
        return () -> {
            fields.required(POSITIONS, (path, json) -> json, "give each one's name, exposure, closes and times");
            return new Request.Portfolio(readPositions(positions, events.get()), settings, nextTime, now, endTime);
        };
    }

    static void write(Request.Portfolio request, ObjectNode json, List<byte[]> frames) {
        PortfolioSettings settings = request.settings();
        json.put("horizon", settings.horizon())
                .put("lossLimit", settings.lossLimit())
                .put("window", settings.window())
                .put("refit", Names.option(settings.refit()))
                .put("nextTime", request.nextTime())
                .put("now", request.now())
                .put("endTime", request.endTime())
                .removeNulls()
                .set("levels", Json.MAPPER.valueToTree(settings.levels()));
        ArrayNode positions = json.putArray(POSITIONS);
        for (Position position : request.positions()) {
            DataJson.write(POSITIONS + "." + positions.size() + ".", position.data(), json, frames);
            positions
                    .addObject()
                    .put("name", position.name())
                    .put("exposure", position.exposure())
                    .put("planned", position.planned() == 0 ? null : position.planned())
                    .put("nextTime", position.nextTime())
                    .removeNulls();
        }
    }

    private static List<Position> readPositions(List<JsonNode> objects, @Nullable Events common) {
        List<Position> positions = new ArrayList<>();
        for (JsonNode object : objects) {
            String name = "position " + (positions.size() + 1);
            try {
                Fields fields = new Fields("", object);
                name = fields.get("name", Fields::text, name);
                positions.add(readPosition(name, fields, positions, common));
            } catch (BarcastException refusal) {
                throw Position.blame(positions.size(), name, refusal);
            }
        }
        return positions;
    }

    private static Position readPosition(String name, Fields fields, List<Position> earlier, @Nullable Events common) {
        fields.optional("exposure", Fields::number);
        double planned = fields.get("planned", Fields::number, 0.0);
        Long nextTime = fields.optional("nextTime", Fields::longInteger);
        Supplier<MarketData> own = DataJson.readWithEvents(fields);
        fields.refuseOthers("a position");
        double exposure = fields.required(
                "exposure", Fields::number, "give its value in the account's currency, negative if it is short");
        boolean hasArrays = fields.names().stream().anyMatch(DataJson.ARRAYS::contains);
        MarketData data = earlier.stream()
                .filter(position -> !hasArrays && position.name().equals(name))
                .map(Position::data)
                .findFirst()
                .orElseGet(own);
        return new Position(
                name,
                exposure,
                data.events() == null && common != null ? data.withEvents(common) : data,
                planned,
                nextTime);
    }
}
