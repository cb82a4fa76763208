package org.barcast.protocol;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Names;

/** Puts a request's binary frames where their names say, as if the arrays had come in the JSON. */
final class NamedFrames {
    private static final String REGRESSOR_PREFIX = DataJson.REGRESSORS + ".";
    private static final Pattern OF_POSITION = Pattern.compile(PortfolioJson.POSITIONS + "\\.(\\d{1,9})\\.(\\w+)");

    private NamedFrames() {}

    static void attach(ObjectNode request, List<String> names, List<byte[]> frames) {
        if (names.size() != frames.size()) {
            throw BarcastException.badValue(
                    "frames", "names " + names.size() + " arrays, but " + frames.size() + " frames follow the JSON");
        }
        for (int i = 0; i < names.size(); i++) {
            attach(request, names.get(i), frames.get(i));
        }
    }

    private static void attach(ObjectNode request, String name, byte[] frame) {
        String shown = Names.excerpt(name);
        if (name.startsWith(REGRESSOR_PREFIX)) {
            put(
                    request.withObjectProperty(DataJson.REGRESSORS),
                    name.substring(REGRESSOR_PREFIX.length()),
                    shown,
                    Frames.doubles(shown, frame));
            return;
        }
        Matcher ofPosition = OF_POSITION.matcher(name);
        boolean nested = ofPosition.matches();
        String field = nested ? ofPosition.group(2) : name;
        if (!DataJson.ARRAYS.contains(field)) {
            throw BarcastException.badValue(
                    "frames",
                    "may name only " + String.join(", ", DataJson.ARRAYS)
                            + ", those of a position, such as positions.0.closes, and regressors.NAME; got "
                            + Names.quote(name));
        }
        put(
                nested ? position(request, Integer.parseInt(ofPosition.group(1))) : request,
                field,
                shown,
                DataJson.WHOLE_ARRAYS.contains(field) ? Frames.longs(shown, frame) : Frames.doubles(shown, frame));
    }

    private static ObjectNode position(ObjectNode request, int index) {
        if (request.path(PortfolioJson.POSITIONS).path(index) instanceof ObjectNode position) {
            return position;
        }
        throw BarcastException.badValue(
                "frames",
                "names an array of position " + index + ", but the request has "
                        + request.path(PortfolioJson.POSITIONS).size() + " positions, which count from 0");
    }

    private static void put(ObjectNode owner, String field, String shown, Object array) {
        if (owner.has(field)) {
            throw BarcastException.badValue(shown, "is given twice; send it in the JSON or as one frame");
        }
        owner.putPOJO(field, array);
    }
}
