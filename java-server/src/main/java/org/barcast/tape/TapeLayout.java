package org.barcast.tape;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.barcast.protocol.ResultArray;
import org.barcast.spec.ForecastSettings;

/** The columns of a tape's rows, in the order of the file. */
record TapeLayout(List<Column> columns) {
    static final int NEWEST_VERSION = 2;

    /** The time and the previous close. */
    private static final int ROW_START = Long.BYTES + Double.BYTES;

    /** @param values how many it has in each row */
    record Column(String name, int values) {}

    /** The columns that these settings ask for, in the order of {@link Tape#columns()}. */
    static TapeLayout of(ForecastSettings settings, boolean news) {
        return new TapeLayout(Tape.arrays(settings, news).stream()
                .map(array -> new Column(array.object() + "." + array.field(), array.valuesPerRow(settings, news)))
                .toList());
    }

    /** The oldest version that holds these settings' arrays, so that as many programs as possible can read the tape. */
    static int oldestVersion(ForecastSettings settings, boolean news) {
        return Tape.arrays(settings, news).stream().allMatch(array -> array.compareTo(ResultArray.PRICE_STD_DEV) <= 0)
                ? 1
                : NEWEST_VERSION;
    }

    /** The columns that a header of version 2 names. */
    static TapeLayout read(JsonNode header) {
        List<Column> columns = new ArrayList<>();
        for (JsonNode column : header.path("columns")) {
            JsonNode values = column.path("values");
            if (!values.isInt() || values.intValue() < 0) {
                throw TapeFile.damaged("has a column without a size");
            }
            columns.add(new Column(column.path("name").asText(), values.intValue()));
        }
        return new TapeLayout(columns);
    }

    void write(ObjectNode header) {
        ArrayNode list = header.putArray("columns");
        columns.forEach(column -> list.addObject().put("name", column.name()).put("values", column.values()));
    }

    long rowBytes() {
        return bytesBefore(columns.size());
    }

    /** Where a column starts, in bytes from the start of its row. */
    long offset(Column wanted) {
        List<Column> named = columns.stream()
                .filter(column -> column.name().equals(wanted.name()))
                .toList();
        if (!named.equals(List.of(wanted))) {
            throw TapeFile.damaged("lacks the column " + wanted.name() + " that its settings ask for");
        }
        return bytesBefore(columns.indexOf(wanted));
    }

    private long bytesBefore(int column) {
        return ROW_START
                + Double.BYTES
                        * columns.stream()
                                .limit(column)
                                .mapToLong(Column::values)
                                .sum();
    }
}
