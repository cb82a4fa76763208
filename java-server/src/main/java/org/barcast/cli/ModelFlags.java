package org.barcast.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.barcast.engine.Models;
import org.barcast.protocol.SettingsJson;
import org.barcast.protocol.SettingsJson.PriceModelName;
import org.barcast.spec.Names;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.ProcessOptions;
import org.barcast.spec.VolatilitySpec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** The flag that names price or volatility models, and the flags of their options. */
@Command
final class ModelFlags<T> {
    private static final String NONE = "none";

    private final String object;
    private final String usual;
    private final OptionSpec models;
    private final OptionFlags options;
    private final Function<JsonNode, T> reader;

    /** The first of {@code names} is the default. */
    private ModelFlags(String object, List<String> names, List<Class<?>> records, Function<JsonNode, T> reader) {
        this.object = object;
        this.usual = names.get(0);
        this.reader = reader;
        List<String> choices = Stream.concat(names.stream(), Stream.of(NONE)).toList();
        models = OptionSpec.builder("--" + object)
                .paramLabel("MODEL")
                .type(List.class)
                .auxiliaryTypes(String.class)
                .splitRegex(",")
                .description(OptionFlags.listChoices(choices, usual) + ".")
                .build();
        options = new OptionFlags(object, Set.of(), records);
    }

    static ModelFlags<PriceSpec> price() {
        List<PriceModelName> known = List.of(PriceModelName.values());
        List<Class<?>> records = new ArrayList<>();
        known.forEach(model -> records.add(model.spec()));
        records.add(PriceSpec.class);
        return new ModelFlags<>("price", known.stream().map(Names::option).toList(), records, SettingsJson::readPrice);
    }

    static ModelFlags<VolatilitySpec> volatility() {
        return new ModelFlags<>(
                "volatility",
                Models.volatilityNames(),
                List.of(ProcessOptions.class, VolatilitySpec.class),
                SettingsJson::readVolatility);
    }

    @Spec
    void addTo(CommandSpec command) {
        options.addTo(command.addOption(models));
    }

    boolean isUnset() {
        return models.getValue() == null && options.given().isEmpty();
    }

    /** The models named, or else the default one; each with all the options. */
    List<T> specs() {
        List<String> named = Objects.requireNonNullElse(models.getValue(), List.of());
        if (named.equals(List.of(NONE))) {
            if (!options.given().isEmpty()) {
                throw Failures.usage("--" + object + " none takes no options of a " + object + " model");
            }
            return List.of();
        }
        return (named.isEmpty() ? List.of(usual) : named)
                .stream()
                        .map(model -> reader.apply(
                                options.given().put("model", model.strip().toLowerCase(Locale.ROOT))))
                        .distinct()
                        .toList();
    }

    /** The model of a command that takes only one; null for none. */
    @Nullable
    T single() {
        List<T> specs = specs();
        if (specs.size() > 1) {
            throw Failures.usage("--" + object + " takes one model here; barcast backtest compares several");
        }
        return specs.isEmpty() ? null : specs.get(0);
    }
}
