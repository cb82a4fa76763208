package org.barcast.arima.likelihood;

import java.lang.invoke.MethodHandles;
import org.barcast.numerics.KernelCall;
import org.barcast.numerics.Simd;
import org.barcast.numerics.SmallMatrices;
import org.barcast.spec.Limits;

/**
 * Whittle's approximation of the deviance, {@code n ln(sum of weight |ar|^2 / |ma|^2)} over a {@link SampleSpectrum}. Its cost
 * does not grow with the series.
 */
public final class WhittleLikelihood implements Deviance {
    /** On shorter series the ends weigh too much, and a pass over the data costs little more. */
    public static final int SHORTEST = 400;

    /** Nearer roots are finer than the spectrum resolves. */
    private static final double LEAST_ROOT = 1.003;

    private static final WhittleKernel KERNEL =
            Simd.load(WhittleKernel.class, "SimdWhittleKernel", PlainWhittleKernel::new);
    private static final KernelCall EVALUATE = call("evaluate");
    private static final KernelCall DIVIDE = call("divide");
    private static final KernelCall MOMENTS = call("moments");

    private final SampleSpectrum spectrum;
    private final int n;
    private final Polynomial ar = new Polynomial();
    private final Polynomial ma = new Polynomial();

    public WhittleLikelihood(SampleSpectrum spectrum, int n) {
        this.spectrum = spectrum;
        this.n = n;
    }

    @Override
    public double at(ArmaOrder order, double[] terms, double[] gradient) {
        if (!Roots.beyond(LEAST_ROOT, terms, order)) {
            return Double.POSITIVE_INFINITY;
        }
        ar.set(terms, 0, order.p(), -1);
        ma.set(terms, order.p(), order.q(), 1);
        try {
            EVALUATE.handle().invokeExact(ar.power, order.p(), ar.weights);
            EVALUATE.handle().invokeExact(ma.power, order.q(), ma.weights);
            DIVIDE.handle().invokeExact(spectrum.weights(order.constant()), ar.weights, ma.weights);
            MOMENTS.handle().invokeExact(ar.weights, order.p(), ar.moments);
            MOMENTS.handle().invokeExact(ma.weights, order.q(), ma.moments);
        } catch (Throwable e) {
            throw KernelCall.unchecked(e);
        }
        double variance = SmallMatrices.dot(ar.power, ar.moments, order.p() + 1);
        ar.fillGradient(-2 * n / variance, gradient, 0);
        ma.fillGradient(-2 * n / variance, gradient, order.p());
        return variance > 0 ? n * StrictMath.log(variance) : Double.POSITIVE_INFINITY;
    }

    @Override
    public double mean() {
        return 0;
    }

    private static KernelCall call(String name) {
        return new KernelCall(MethodHandles.lookup(), WhittleKernel.class, KERNEL, name);
    }

    /** {@code ar} or {@code ma}, with its squared modulus as a cosine series. */
    private static final class Polynomial {
        private final double[] coefficients = new double[Limits.ORDER + 1];
        private final double[] power = new double[Limits.ORDER + 1];
        private final double[] weights = new double[SampleSpectrum.SIZE];
        private final double[] moments = new double[WhittleKernel.STRIPES * (Limits.ORDER + 1)];
        private int degree;

        void set(double[] terms, int from, int count, double sign) {
            for (int lag = count + 1; lag <= degree; lag++) {
                power[lag] = 0;
            }
            degree = count;
            coefficients[0] = 1;
            for (int i = 0; i < count; i++) {
                coefficients[i + 1] = sign * terms[from + i];
            }
            for (int lag = 0; lag <= count; lag++) {
                double products = 0;
                for (int i = lag; i <= count; i++) {
                    products += coefficients[i] * coefficients[i - lag];
                }
                power[lag] = lag == 0 ? products : 2 * products;
            }
        }

        void fillGradient(double factor, double[] gradient, int from) {
            for (int i = 1; i <= degree; i++) {
                double slope = 0;
                for (int j = 0; j <= degree; j++) {
                    slope += coefficients[j] * moments[Math.abs(i - j)];
                }
                gradient[from + i - 1] = factor * slope;
            }
        }
    }
}
