package org.barcast.protocol;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import java.io.IOException;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Checks;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.Limits;
import org.barcast.spec.Names;
import org.barcast.spec.Position;
import org.jspecify.annotations.Nullable;

/**
 * Turns a request's JSON frame into a small tree. The arrays of bars go straight into primitive arrays, held in the
 * tree as objects, and all else is counted, so the memory used is bounded whatever the text.
 */
final class RequestScanner {
    private final JsonParser parser;
    private int tokens;

    private RequestScanner(JsonParser parser) {
        this.parser = parser;
    }

    static ObjectNode scan(byte[] frame) {
        try (JsonParser parser = Json.MAPPER.createParser(frame)) {
            return new RequestScanner(parser).readRequest();
        } catch (StreamConstraintsException e) {
            throw new BarcastException(
                    ErrorCode.LIMIT_EXCEEDED,
                    "The JSON passes the limit on nesting (" + Limits.NESTING
                            + " levels) or on the length of one name, text or number");
        } catch (JsonProcessingException e) {
            JsonLocation place = e.getLocation();
            throw badJson(Names.quote(String.valueOf(e.getOriginalMessage()))
                    + (place == null ? "" : " at byte " + place.getByteOffset()));
        } catch (IOException e) {
            throw badJson("it is not UTF-8");
        }
    }

    /** The request's id if the text holds one before any fault. */
    static @Nullable String findId(byte[] frame) {
        try (JsonParser parser = Json.MAPPER.createParser(frame)) {
            parser.nextToken();
            for (int field = 0; field < Limits.SETTINGS_TOKENS && parser.nextToken() == JsonToken.FIELD_NAME; field++) {
                if (parser.nextToken() == JsonToken.VALUE_STRING
                        && parser.currentName().equals("id")) {
                    return parser.getTextLength() <= Limits.ID_LENGTH ? parser.getText() : null;
                }
                // Duplicate detection keeps every name of an object, which no limit bounds here.
                parser.disable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION).skipChildren();
            }
            return null;
        } catch (IOException unreadable) {
            return null;
        }
    }

    private ObjectNode readRequest() throws IOException {
        if (parser.nextToken() != JsonToken.START_OBJECT) {
            throw badJson("it must start with {");
        }
        ObjectNode request = readObject(true);
        if (parser.nextToken() != null) {
            throw badJson("text follows its closing }");
        }
        return request;
    }

    /** The request, or one of its positions. */
    private ObjectNode readObject(boolean isRequest) throws IOException {
        ObjectNode object = Json.object();
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            parser.nextToken();
            if (DataJson.ARRAYS.contains(name)) {
                object.putPOJO(name, DataJson.WHOLE_ARRAYS.contains(name) ? readLongs(name) : readDoubles(name));
            } else if (name.equals(DataJson.REGRESSORS)) {
                object.set(name, readRegressors());
            } else if (isRequest && name.equals(PortfolioJson.POSITIONS)) {
                object.set(name, readPositions());
            } else {
                object.set(name, readSetting());
            }
        }
        return object;
    }

    private ArrayNode readPositions() throws IOException {
        ArrayNode positions = Json.MAPPER.createArrayNode();
        boolean isList = parser.currentToken() == JsonToken.START_ARRAY;
        while (isList && parser.nextToken() == JsonToken.START_OBJECT) {
            if (positions.size() == Limits.POSITIONS) {
                throw new BarcastException(
                        ErrorCode.LIMIT_EXCEEDED,
                        PortfolioJson.POSITIONS,
                        "Too many positions: the limit is " + Limits.POSITIONS
                                + ". Send one for each symbol, with the sum of its exposures");
            }
            try {
                positions.add(readObject(false));
            } catch (BarcastException refusal) {
                throw Position.blame(positions.size(), "position " + (positions.size() + 1), refusal);
            }
        }
        if (parser.currentToken() != JsonToken.END_ARRAY) {
            throw BarcastException.badValue(
                    PortfolioJson.POSITIONS,
                    "must be a list of objects, each with a name, exposure, closes and times; got "
                            + Names.quote(parser.getText()));
        }
        return positions;
    }

    private JsonNode readSetting() throws IOException {
        try (TokenBuffer buffer = new TokenBuffer(parser)) {
            int depth = 0;
            do {
                Checks.count("JSON tokens outside the arrays of bars", ++tokens, 0, Limits.SETTINGS_TOKENS);
                buffer.copyCurrentEvent(parser);
                depth += parser.currentToken().isStructStart()
                        ? 1
                        : parser.currentToken().isStructEnd() ? -1 : 0;
            } while (depth > 0 && parser.nextToken() != null);
            return Json.MAPPER.readTree(buffer.asParser());
        }
    }

    private ObjectNode readRegressors() throws IOException {
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            throw BarcastException.badValue(
                    DataJson.REGRESSORS,
                    "must be an object of named lists, such as {\"gold\": [1, 2]}; got "
                            + Names.quote(parser.getText()));
        }
        ObjectNode regressors = Json.object();
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            Checks.count("regressors count", regressors.size() + 1L, 0, Limits.REGRESSORS);
            parser.nextToken();
            regressors.putPOJO(name, readDoubles(DataJson.REGRESSORS + "." + Names.excerpt(name)));
        }
        return regressors;
    }

    private double[] readDoubles(String name) throws IOException {
        DoubleStream.Builder values = DoubleStream.builder();
        for (int index = 0; nextNumber(name, index); index++) {
            values.add(parser.getDoubleValue());
        }
        return values.build().toArray();
    }

    private long[] readLongs(String name) throws IOException {
        LongStream.Builder values = LongStream.builder();
        for (int index = 0; nextNumber(name, index); index++) {
            boolean exact = parser.currentToken() == JsonToken.VALUE_NUMBER_INT
                    && parser.getNumberType() != JsonParser.NumberType.BIG_INTEGER;
            values.add(exact ? parser.getLongValue() : readWhole(name, index));
        }
        return values.build().toArray();
    }

    /** Takes 12.0 as well as 12, since R and JavaScript do not tell them apart. */
    private long readWhole(String name, int index) throws IOException {
        double value = parser.getDoubleValue();
        if (!(Double.isFinite(value) && value == Math.rint(value))) {
            throw badElement(name, index, name.endsWith("imes") ? "whole seconds" : "a whole number");
        }
        return (long) value;
    }

    /** Moves to the element of this index; false at the list's end. */
    private boolean nextNumber(String name, int index) throws IOException {
        if (index == 0 && parser.currentToken() != JsonToken.START_ARRAY) {
            throw BarcastException.badValue(name, "must be a list of numbers; got " + Names.quote(parser.getText()));
        }
        if (parser.nextToken() == JsonToken.END_ARRAY) {
            return false;
        }
        if (index == Limits.BARS) {
            Checks.count(name + " length", index + 1L, 0, Limits.BARS);
        }
        if (!parser.currentToken().isNumeric()) {
            throw badElement(name, index, "a finite number");
        }
        return true;
    }

    private BarcastException badElement(String name, int index, String expected) throws IOException {
        return new BarcastException(
                ErrorCode.BAD_VALUE,
                name,
                name + "[" + index + "] must be " + expected + "; got " + Names.quote(parser.getText())
                        + ". Leave that " + (name.startsWith("event") ? "event" : "bar") + " out");
    }

    private static BarcastException badJson(String cause) {
        return new BarcastException(ErrorCode.BAD_JSON, "The first frame is not one JSON object: " + cause);
    }
}
