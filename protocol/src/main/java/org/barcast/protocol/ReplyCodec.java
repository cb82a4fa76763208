package org.barcast.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.Internal;
import org.jspecify.annotations.Nullable;

/** Replies to and from ZeroMQ frames. */
@Internal
public final class ReplyCodec {
    private static final String NUMBERS = "numbers";

    private ReplyCodec() {}

    /** The reply as a JSON tree, for printing. */
    public static ObjectNode toJson(@Nullable String id, Reply reply) {
        return ReplyWriter.write(id, reply);
    }

    public static List<byte[]> encode(@Nullable String id, Reply reply, boolean binary) {
        ObjectNode json = toJson(id, reply);
        if (!binary || reply instanceof Reply.Failure) {
            return List.of(Json.bytes(json));
        }
        List<byte[]> frames = new ArrayList<>();
        ArrayNode names = Json.MAPPER.createArrayNode();
        detachArrays("", json, names, frames);
        DoubleStream.Builder numbers = DoubleStream.builder();
        collectNumbers(json, numbers);
        frames.add(Frames.of(numbers.build().toArray()));
        json.set("frames", names.add(NUMBERS));
        frames.add(0, Json.bytes(json));
        return frames;
    }

    public static Reply decode(List<byte[]> frames) {
        try {
            JsonNode json = Json.MAPPER.readTree(frames.get(0));
            JsonNode names = json.path("frames");
            for (int i = 0; i < names.size(); i++) {
                String path = names.get(i).asText();
                int dot = path.indexOf('.');
                JsonNode owner = dot < 0 ? json : json.required(path.substring(0, dot));
                ((ObjectNode) owner).putPOJO(path.substring(dot + 1), Frames.doubles(path, frames.get(i + 1)));
            }
            return ReplyReader.read(json);
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException | ClassCastException e) {
            throw new BarcastException(
                    ErrorCode.BAD_JSON, "The answer is not a Barcast reply; does another program listen on that port?");
        }
    }

    private static void detachArrays(String prefix, JsonNode object, ArrayNode names, List<byte[]> frames) {
        for (var fields = object.properties().iterator(); fields.hasNext(); ) {
            var field = fields.next();
            if (field.getValue() instanceof POJONode array) {
                names.add(prefix + field.getKey());
                frames.add(Frames.of(rowAfterRow(array.getPojo())));
                fields.remove();
            } else if (field.getValue().isObject()) {
                detachArrays(prefix + field.getKey() + ".", field.getValue(), names, frames);
            }
        }
    }

    private static double[] rowAfterRow(Object array) {
        return array instanceof double[][] rows
                ? Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray()
                : (double[]) array;
    }

    private static void collectNumbers(JsonNode json, DoubleStream.Builder numbers) {
        if (json.isNumber()) {
            numbers.add(json.doubleValue());
        }
        for (JsonNode child : json) {
            collectNumbers(child, numbers);
        }
    }
}
