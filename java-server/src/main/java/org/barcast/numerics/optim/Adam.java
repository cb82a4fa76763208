package org.barcast.numerics.optim;

/** Gradient descent on running averages of the gradient and its square (Kingma and Ba, 2015). */
public final class Adam {
    private static final double RATE = 0.001;
    private static final double FIRST_DECAY = 0.9;
    private static final double SECOND_DECAY = 0.999;
    private static final double EPSILON = 1e-8;

    private final double[] first;
    private final double[] second;
    private double firstBias = 1;
    private double secondBias = 1;

    public Adam(int size) {
        first = new double[size];
        second = new double[size];
    }

    public void step(double[] gradient, double[] point) {
        firstBias *= FIRST_DECAY;
        secondBias *= SECOND_DECAY;
        for (int i = 0; i < point.length; i++) {
            first[i] = FIRST_DECAY * first[i] + (1 - FIRST_DECAY) * gradient[i];
            second[i] = SECOND_DECAY * second[i] + (1 - SECOND_DECAY) * gradient[i] * gradient[i];
            point[i] -= RATE * first[i] / (1 - firstBias) / (Math.sqrt(second[i] / (1 - secondBias)) + EPSILON);
        }
    }
}
