package org.barcast.numerics.optim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NewtonAscentTest {
    /** Minus Rosenbrock's function, which is not concave, with its peak at (1, 1). Remembers where it was valued. */
    private static final class Valley implements NewtonAscent.Objective {
        final List<double[]> valued = new ArrayList<>();

        @Override
        public double value(double[] point) {
            valued.add(point);
            return -100 * Math.pow(point[1] - point[0] * point[0], 2) - Math.pow(1 - point[0], 2);
        }

        @Override
        public void differentiate(double[] gradient, double[][] hessian) {
            double x = valued.get(valued.size() - 1)[0];
            double y = valued.get(valued.size() - 1)[1];
            gradient[0] = 400 * x * (y - x * x) + 2 * (1 - x);
            gradient[1] = -200 * (y - x * x);
            hessian[0][0] = 400 * y - 1200 * x * x - 2;
            hessian[0][1] = 400 * x;
            hessian[1][0] = 400 * x;
            hessian[1][1] = -200;
        }
    }

    private static double[] peak(double x, double y, LinearConstraint... limits) {
        Valley valley = new Valley();
        NewtonAscent.Maximum peak = Objects.requireNonNull(new NewtonAscent(valley, List.of(limits), 1e-12)
                .maximise(new double[] {x, y}, (target, value, gain) -> false));
        assertThat(peak.converged()).isTrue();
        assertThat(valley.valued).allMatch(point -> Stream.of(limits).allMatch(limit -> limit.slack(point) > -1e-14));
        return peak.point();
    }

    @Test
    void climbsFromWhereTheObjectiveIsNotConcave() {
        assertThat(peak(-1.2, 3)).containsExactly(new double[] {1, 1}, within(1e-8));
    }

    @Test
    void stopsExactlyOnALimit() {
        double[] point = peak(-1.2, 1, LinearConstraint.atLeast(2, 0, 0.3).reversed());
        assertThat(point[0]).isEqualTo(0.3);
        assertThat(point[1]).isCloseTo(0.09, within(1e-9));
    }

    @Test
    void leavesACornerWhereMoreLimitsMeetThanThereAreCoordinates() {
        assertThat(peak(
                        0,
                        0,
                        LinearConstraint.atLeast(2, 0, 0),
                        LinearConstraint.atLeast(2, 1, 0),
                        new LinearConstraint(new double[] {-1, -1}, 0)))
                .containsExactly(new double[] {1, 1}, within(1e-8));
    }

    /** On the line x + y = 1 the slope is zero where 200 (1 - x - x^2) (1 + 2x) = -2 (1 - x). */
    @Test
    void slidesAlongALimitOnSeveralCoordinates() {
        double[] point = peak(0, 0, new LinearConstraint(new double[] {1, 1}, 1));
        double x = point[0];
        assertThat(x + point[1]).isCloseTo(1, within(1e-15));
        assertThat(200 * (1 - x - x * x) * (1 + 2 * x)).isCloseTo(-2 * (1 - x), within(1e-7));
    }

    @Test
    void aScoutCanGiveUp() {
        assertThat(new NewtonAscent(new Valley(), List.of())
                        .maximise(new double[] {0, 0}, (target, value, gain) -> true))
                .isNull();
    }
}
