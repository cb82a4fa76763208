package org.barcast.volatility;

import java.util.List;
import org.barcast.result.Simulation;
import org.barcast.series.ReturnSeries;
import org.barcast.series.VolatilityFit;
import org.barcast.series.VolatilityModel;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Checks;
import org.barcast.spec.Internal;
import org.barcast.spec.Limits;
import org.barcast.spec.VolatilitySpec;
import org.barcast.volatility.distribution.Distribution;
import org.barcast.volatility.estimation.ModelStructure;
import org.barcast.volatility.process.MeanEquation;
import org.barcast.volatility.process.Processes;
import org.barcast.volatility.process.VarianceProcess;
import org.jspecify.annotations.Nullable;

/** A mean, a variance process and a distribution, fitted together by maximum likelihood. Immutable. */
@Internal
public final class ProcessModel implements VolatilityModel {
    private static final VolatilitySpec USUAL = VolatilitySpec.of(VolatilitySpec.AUTO);
    private static final int RETURNS_PER_PARAMETER = 5;

    private final VolatilitySpec spec;
    private final ModelStructure structure;
    private final VarianceForecaster forecaster;
    private final double @Nullable [] params;

    public ProcessModel(VolatilitySpec spec, Processes.Entry entry) {
        this.spec = spec;
        VarianceProcess process = entry.create(spec.process());
        structure = ModelStructure.of(
                MeanEquation.of(spec.mean(), spec.meanLags()), process, Distribution.of(spec.distribution()));
        forecaster = VarianceForecaster.of(spec, process);
        params = spec.params().isEmpty() ? null : structure.read(spec.params());
        if (!structure.hasMemory() && spec.backcast() != USUAL.backcast()) {
            throw BarcastException.badValue(
                    "volatility.backcast", "does not apply to the model " + spec.model() + ". Leave it out");
        }
        refuseUnlessSimulated("paths", spec.paths() != USUAL.paths());
    }

    /** Refuses {@code auto}, and any option that does not apply. Does not read {@code seasonal}. */
    public static ProcessModel of(VolatilitySpec spec) {
        return new ProcessModel(spec, Processes.named(spec.model()));
    }

    /** The name of every process. */
    public static List<String> names() {
        return Processes.names();
    }

    /** The same settings with each option that equals its default left unset, so that equal models compare equal. */
    public static VolatilitySpec withoutDefaults(VolatilitySpec spec) {
        boolean usualLags = spec.meanLags().equals(MeanEquation.defaultLags(spec.mean()));
        return Processes.find(spec.model())
                .map(entry -> spec.withProcess(entry.withoutDefaults(spec.process())))
                .orElse(spec)
                .withMeanLags(usualLags ? List.of() : spec.meanLags());
    }

    /** Whether the variance beyond one bar comes from random paths. */
    public boolean simulatesForecasts() {
        return forecaster.simulates();
    }

    /** How many returns at the start only feed the mean, and are left out of the likelihood. */
    int skippedReturns() {
        return structure.mean().memory();
    }

    @Override
    public VolatilityFit fit(ReturnSeries series) {
        refuseUnlessSimulated("seed", params == null && spec.seed() != USUAL.seed());
        VarianceProcess process = structure.process();
        int needed = structure.mean().memory()
                + (params == null ? Math.max(process.minimumReturns(), RETURNS_PER_PARAMETER * structure.size()) : 1);
        if (series.size() < needed) {
            throw BarcastException.tooFewBars(process.family(), needed, series.size());
        }
        return params == null
                ? ProcessEstimator.fit(structure, spec.backcast(), forecaster, series.returns())
                : ProcessEstimator.withParams(structure, spec.backcast(), forecaster, series.returns(), params);
    }

    /** Draws returns from the given parameters and seed, after a burn-in of 500 bars. */
    public Simulation simulate(int bars) {
        Checks.count("bars", bars, 1, Limits.BARS);
        return Simulator.run(structure, params == null ? structure.read(List.of()) : params, bars, spec.seed());
    }

    private void refuseUnlessSimulated(String option, boolean given) {
        if (given && !forecaster.simulates()) {
            throw BarcastException.badValue(
                    "volatility." + option,
                    "does not apply to analytic forecasts. Leave it out, or set method to simulation or bootstrap");
        }
    }
}
