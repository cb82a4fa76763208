package org.barcast.volatility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barcast.result.Estimate;
import org.barcast.result.Warning;
import org.barcast.series.ReturnSeries;
import org.barcast.series.VolatilityFit;
import org.barcast.spec.Aggregation;
import org.barcast.spec.DistributionKind;
import org.barcast.spec.MeanKind;
import org.barcast.spec.Parameter;
import org.barcast.spec.ProcessOptions;
import org.barcast.spec.VolatilitySpec;

/** Models with known parameters, and series drawn from them. */
public final class Examples {
    private static final ProcessOptions NONE = ProcessOptions.defaults();

    private Examples() {}

    /** The process at its default options, with parameters that give returns of about unit size. */
    public static VolatilitySpec known(String model) {
        String params = switch (model) {
            case "constant" -> "sigma2 1.2";
            case "arch", "avarch" -> "omega 0.7 alpha[1] 0.3";
            case "garch", "avgarch" -> "omega 0.07 alpha[1] 0.1 beta[1] 0.84";
            case "gjr", "tarch" -> "omega 0.07 alpha[1] 0.05 gamma[1] 0.1 beta[1] 0.84";
            case "figarch" -> "omega 0.04 phi 0.15 d 0.45 beta 0.4";
            case "harch" -> "omega 0.25 alpha[1] 0.15 alpha[5] 0.3 alpha[22] 0.3";
            case "egarch" -> "omega 0.01 alpha[1] 0.2 gamma[1] -0.08 beta[1] 0.93";
            case "aparch" -> "omega 0.07 alpha[1] 0.12 gamma[1] 0.3 beta[1] 0.83 delta 1.5";
            case "ewma" -> "lam 0.975";
            default -> throw new AssertionError("give " + model + " some parameters here");
        };
        return VolatilitySpec.of(model).withParams(params("mu 0.03 " + params));
    }

    /** Every process, then each option, mean and distribution, all with parameters. */
    static Stream<VolatilitySpec> catalogue() {
        Stream<VolatilitySpec> variants = Stream.of(
                with(known("garch").withProcess(NONE.withP(2).withQ(2)), "alpha[2] 0.05 beta[1] 0.3 beta[2] 0.45"),
                with(known("gjr").withProcess(NONE.withO(2).withPower(1.5)), "gamma[2] 0.06 beta[1] 0.78"),
                with(known("arch").withProcess(NONE.withP(3)), "alpha[2] 0.1 alpha[3] 0.2"),
                given(VolatilitySpec.of("gjr").withProcess(NONE.withP(0)), "mu 0 omega 0.1 gamma[1] 0.2 beta[1] 0.8"),
                given(VolatilitySpec.of("figarch").withProcess(NONE.withP(0)), "mu 0 omega 0.05 d 0.45 beta 0.3"),
                given(VolatilitySpec.of("figarch").withProcess(NONE.withQ(0)), "mu 0 omega 0.2 phi 0.1 d 0.25"),
                known("figarch").withProcess(NONE.withPower(1.0).withTruncation(60)),
                known("harch").withProcess(NONE.withAggregation(Aggregation.RETURNS)),
                with(
                        known("egarch").withProcess(NONE.withP(2).withO(2).withQ(2)),
                        "alpha[2] 0.15 gamma[2] -0.05 beta[1] 0.3 beta[2] 0.6"),
                with(known("aparch").withProcess(NONE.withP(2).withQ(2)), "alpha[2] 0.12 beta[1] 0.2 beta[2] 0.5"),
                with(known("figarch").withDistribution(DistributionKind.T), "nu 7.3"),
                with(known("egarch").withDistribution(DistributionKind.T).withMean(MeanKind.AR), "mean[1] 0.2 nu 7.3"),
                with(
                        known("aparch").withDistribution(DistributionKind.SKEWT).withMean(MeanKind.AR),
                        "mean[1] 0.2 eta 8.3 lambda -0.25"),
                with(known("ewma").withDistribution(DistributionKind.GED).withMean(MeanKind.AR), "mean[1] 0.2 nu 1.4"),
                with(known("gjr").withDistribution(DistributionKind.SKEWT), "eta 8.3 lambda -0.25"),
                with(known("garch").withDistribution(DistributionKind.GED), "nu 1.5"),
                with(known("tarch").withDistribution(DistributionKind.T), "nu 7.3"),
                given(VolatilitySpec.of("garch").withMean(MeanKind.ZERO), "omega 0.07 alpha[1] 0.1 beta[1] 0.84"),
                with(known("garch").withMean(MeanKind.AR).withMeanLags(List.of(1, 3)), "mean[1] 0.2 mean[3] -0.15"),
                with(known("figarch").withMean(MeanKind.AR), "mean[1] 0.2"),
                with(known("harch").withMean(MeanKind.HAR), "mean[1] 0.1 mean[5] 0.2 mean[22] -0.2"));
        return Stream.concat(ProcessModel.names().stream().map(Examples::known), variants);
    }

    /** Names and values in turn, parted by spaces. */
    private static List<Parameter> params(String text) {
        List<String> words = Pattern.compile(" ").splitAsStream(text).toList();
        return IntStream.range(0, words.size() / 2)
                .mapToObj(i -> new Parameter(words.get(2 * i), Double.parseDouble(words.get(2 * i + 1))))
                .toList();
    }

    public static VolatilitySpec given(VolatilitySpec spec, String params) {
        return spec.withParams(params(params));
    }

    /** Adds parameters, or replaces those of the same name. */
    public static VolatilitySpec with(VolatilitySpec spec, String more) {
        Map<String, Parameter> byName = new LinkedHashMap<>();
        Stream.concat(spec.params().stream(), params(more).stream()).forEach(each -> byName.put(each.name(), each));
        return spec.withParams(List.copyOf(byName.values()));
    }

    public static double[] draw(VolatilitySpec spec, int bars, long seed) {
        return ProcessModel.of(spec.withSeed(seed)).simulate(bars).returns();
    }

    /** Returns with clustered variance, of about unit size. */
    static double[] clustered(int bars, long seed) {
        return draw(known("garch"), bars, seed);
    }

    /** At the given parameters, if there are any. */
    public static VolatilityFit run(VolatilitySpec spec, double[] returns) {
        return ProcessModel.of(spec).fit(ReturnSeries.of(returns));
    }

    static VolatilityFit estimate(VolatilitySpec spec, double[] returns) {
        return run(spec.withParams(List.of()), returns);
    }

    static VolatilityFit estimate(String model, double[] returns) {
        return run(VolatilitySpec.of(model), returns);
    }

    public static Estimate find(VolatilityFit fit, String name) {
        return fit.summary().estimates().stream()
                .filter(estimate -> estimate.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** What a fit found, to be given back as known. */
    public static List<Parameter> found(VolatilityFit fit) {
        return fit.summary().estimates().stream()
                .map(estimate -> new Parameter(estimate.name(), estimate.value()))
                .toList();
    }

    public static double stdError(VolatilityFit fit, String name) {
        return Objects.requireNonNull(find(fit, name).stdError());
    }

    static List<Warning.Code> warnings(VolatilityFit fit) {
        return fit.warnings().stream().map(Warning::code).toList();
    }

    public static double[] times(double factor, double[] values) {
        return Arrays.stream(values).map(value -> factor * value).toArray();
    }

    public static void assertClose(double[] actual, double[] expected, double relative) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int i = 0; i < actual.length; i++) {
            assertThat(actual[i]).as("value %d", i).isCloseTo(expected[i], withinPercentage(100 * relative));
        }
    }
}
