package org.barcast.volatility.process;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.barcast.spec.Aggregation;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Names;
import org.barcast.spec.ProcessOptions;
import org.barcast.spec.VolatilitySpec;
import org.jspecify.annotations.Nullable;

/** Every variance process, by the name that a request gives it. */
public final class Processes {
    private static final ProcessOptions NONE = ProcessOptions.defaults();
    private static final ProcessOptions ONE_OF_EACH = NONE.withP(1).withO(1).withQ(1);

    private static final List<Entry> REGISTERED = List.of(
            new Entry(
                    "figarch",
                    NONE.withP(1).withQ(1).withPower(2.0).withTruncation(1000),
                    set -> new Figarch(
                            requireNonNull(set.p()),
                            requireNonNull(set.q()),
                            requireNonNull(set.power()),
                            requireNonNull(set.truncation()))),
            new Entry(
                    "harch",
                    NONE.withLags(List.of(1, 5, 22)).withAggregation(Aggregation.SQUARES),
                    set -> new Harch(requireNonNull(set.lags()), requireNonNull(set.aggregation()))),
            garch("garch", 0, 1, 2),
            garch("avgarch", 0, 1, 1),
            garch("gjr", 1, 1, 2),
            garch("tarch", 1, 1, 1),
            garch("arch", null, null, 2),
            garch("avarch", null, null, 1),
            new Entry("constant", NONE, set -> new ConstantVariance()),
            new Entry(
                    "egarch",
                    ONE_OF_EACH,
                    set -> new Egarch(
                            requireNonNull(set.p()), requireNonNull(set.o()), requireNonNull(set.q()), false)),
            new Entry(
                    "aparch",
                    ONE_OF_EACH,
                    set -> new Aparch(
                            requireNonNull(set.p()), requireNonNull(set.o()), requireNonNull(set.q()), false)),
            new Entry("ewma", NONE, set -> new Ewma(false)));

    private Processes() {}

    /**
     * A registration.
     *
     * @param defaults a value for each option that applies, and null for each that is refused
     * @param factory gets the request's options with the defaults filled in
     */
    public record Entry(String name, ProcessOptions defaults, Function<ProcessOptions, VarianceProcess> factory) {
        public VarianceProcess create(ProcessOptions given) {
            return factory.apply(combine(given, this::orDefault));
        }

        public ProcessOptions withoutDefaults(ProcessOptions given) {
            return combine(given, Entry::unlessDefault);
        }

        private ProcessOptions combine(ProcessOptions given, Choice choice) {
            return new ProcessOptions(
                    choice.of("p", given.p(), defaults.p()),
                    choice.of("o", given.o(), defaults.o()),
                    choice.of("q", given.q(), defaults.q()),
                    choice.of("power", given.power(), defaults.power()),
                    choice.of("truncation", given.truncation(), defaults.truncation()),
                    choice.of("lags", given.lags(), defaults.lags()),
                    choice.of("aggregation", given.aggregation(), defaults.aggregation()));
        }

        private <T> @Nullable T orDefault(String option, @Nullable T given, @Nullable T usual) {
            if (given != null && usual == null) {
                throw BarcastException.badValue(
                        "volatility." + option, "does not apply to the model " + name + ". Leave it out");
            }
            return given == null ? usual : given;
        }

        private static <T> @Nullable T unlessDefault(String option, @Nullable T given, @Nullable T usual) {
            return Objects.equals(given, usual) ? null : given;
        }
    }

    private interface Choice {
        <T> @Nullable T of(String option, @Nullable T given, @Nullable T usual);
    }

    public static List<String> names() {
        return REGISTERED.stream().map(Entry::name).toList();
    }

    public static Optional<Entry> find(String name) {
        return REGISTERED.stream().filter(entry -> entry.name.equals(name)).findFirst();
    }

    public static Entry named(String name) {
        return find(name).orElseThrow(() -> {
            List<String> known = new ArrayList<>(names());
            known.add(0, VolatilitySpec.AUTO);
            return BarcastException.badValue(
                    "volatility.model",
                    name.equals(VolatilitySpec.AUTO)
                            ? "must here name one process, not auto: " + String.join(", ", names())
                            : "must be one of " + String.join(", ", known) + "; got " + Names.quote(name));
        });
    }

    private static Entry garch(String name, @Nullable Integer o, @Nullable Integer q, double power) {
        return new Entry(
                name,
                NONE.withP(1).withO(o).withQ(q).withPower(power),
                set -> new Garch(
                        requireNonNull(set.p()),
                        Objects.requireNonNullElse(set.o(), 0),
                        Objects.requireNonNullElse(set.q(), 0),
                        requireNonNull(set.power())));
    }
}
