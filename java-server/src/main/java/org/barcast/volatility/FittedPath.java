package org.barcast.volatility;

import org.barcast.volatility.distribution.Distribution;
import org.barcast.volatility.process.VarianceProcess;

/**
 * A model run through its standardised sample at one point. The sample's arrays are good until the likelihood is next
 * valued.
 *
 * @param end stands after the last bar
 */
record FittedPath(
        double[] point,
        double logLikelihood,
        Distribution.Density density,
        VarianceProcess.Sample sample,
        SamplePath end) {}
