package org.pentaflow.solver.newton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentaflow.core.Timings;
import org.pentaflow.core.algebra.BlockGraph;
import org.pentaflow.core.algebra.BlockMatrix;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.LinearMethod;
import org.pentaflow.core.algebra.NonlinearSystem;
import org.pentaflow.core.algebra.SystemMatrix;

class NewtonTest {
    /** Independent equations f(y_k) = 0, with their own linear solver. */
    private static class Scalars implements NonlinearSystem, LinearMethod {
        final double[] state;
        final double[] slopes;
        final DoubleUnaryOperator function;
        int jacobians;
        double slopeError = 1;

        Scalars(DoubleUnaryOperator function, double... start) {
            this.function = function;
            state = start;
            slopes = new double[start.length];
        }

        Newton newton(double tolerance) {
            Newton newton = new Newton(Ensemble.ALONE, this, () -> {}, this, tolerance, new Timings(0));
            newton.start(firstCourant());
            return newton;
        }

        Newton solved(double tolerance) {
            Newton newton = newton(tolerance);
            while (!newton.hasConverged() && newton.iterations() < 40) {
                newton.iterate();
            }
            assertThat(newton.hasConverged()).isTrue();
            return newton;
        }

        @Override
        public double[] state() {
            return state;
        }

        @Override
        public SystemMatrix jacobian() {
            return new BlockMatrix(
                    BlockGraph.ofElements(IntStream.range(0, state.length).toArray(), 1, state.length), 1);
        }

        @Override
        public void assemble(double[] residual) {
            Arrays.setAll(residual, k -> function.applyAsDouble(state[k]));
        }

        @Override
        public void linearise(boolean quick) {
            jacobians++;
            Arrays.setAll(
                    slopes,
                    k -> slopeError
                            * (function.applyAsDouble(state[k] + 1e-7) - function.applyAsDouble(state[k] - 1e-7))
                            / 2e-7);
        }

        @Override
        public String describe(int entry) {
            return "y" + entry;
        }

        @Override
        public void advance(double[] from, double[] step, double fraction) {
            Arrays.setAll(state, k -> from[k] - fraction * step[k]);
        }

        @Override
        public void matrixChanged() {}

        @Override
        public Outcome solve(double[] right, double[] result, double tolerance) {
            Arrays.setAll(result, k -> right[k] / slopes[k]);
            return new Outcome(1, true, "");
        }

        @Override
        public void close() {}
    }

    @Test
    void findsRootsAndKeepsAJacobianThatServes() {
        Scalars system = new Scalars(y -> y * y - 2, 1.5, -1.3);
        Newton newton = system.solved(1e-10);
        assertThat(system.state).containsExactly(new double[] {Math.sqrt(2), -Math.sqrt(2)}, within(1e-10));
        assertThat(newton.reduction()).isLessThan(1e-10);
        assertThat(system.jacobians).isLessThan(newton.iterations() / 2);
    }

    @Test
    void aSolutionNeedsNoStep() {
        Newton newton = new Scalars(y -> y - 1, 1).solved(1e-6);
        assertThat(newton.iterations()).isZero();
        assertThat(newton.reduction()).isZero();
    }

    @Test
    void aStepIntoNonsenseIsHalved() {
        Scalars system = new Scalars(Math::log, 10);
        system.solved(1e-10);
        assertThat(system.state[0]).isCloseTo(1, within(1e-9));
    }

    @Test
    void theSystemLimitsTheStep() {
        Scalars system = new Scalars(y -> y - 1, 16) {
            @Override
            public double limit(double[] step) {
                return Math.min(1, 0.5 * state[0] / Math.abs(step[0]));
            }
        };
        system.newton(1e-6).iterate();
        assertThat(system.state[0]).isCloseTo(8, within(1e-6));
    }

    /** Unmixed, each step would leave 0.8 of the residual. */
    @Test
    void mixingMakesUpForAWrongJacobian() {
        Scalars system = new Scalars(y -> y - 1, 3, 7);
        system.slopeError = 5;
        assertThat(system.solved(1e-8).iterations()).isLessThan(6);
    }

    /** From here, plain steps would run away. */
    @Test
    void pseudoTimeReachesARootFromAfar() {
        Scalars system = new Scalars(Math::atan, 20) {
            @Override
            public double firstCourant() {
                return 1;
            }

            @Override
            public boolean steersByResidual() {
                return true;
            }

            @Override
            public void addPseudoTime(double courant) {
                slopes[0] += 1 / courant;
            }
        };
        system.solved(1e-8);
        assertThat(system.state[0]).isCloseTo(0, within(1e-7));
    }

    @Test
    void aFailingLinearSolverStallsIt() {
        Newton newton = new Scalars(y -> y - 1, 3) {
            @Override
            public Outcome solve(double[] right, double[] result, double tolerance) {
                Arrays.fill(result, Double.NaN);
                return new Outcome(7, false, "DIVERGED");
            }
        }.newton(1e-6);
        while (!newton.hasStalled() && newton.iterations() < 10) {
            newton.iterate();
        }
        assertThat(newton.hasStalled()).isTrue();
        assertThat(newton.linearFailure()).isEqualTo("DIVERGED");
        assertThat(newton.reduction()).isEqualTo(1);
    }

    @Test
    void aBadGuessIsTakenBack() {
        Scalars system = new Scalars(y -> y - 1, 3);
        Newton newton = system.newton(1e-6);
        assertThat(newton.tryGuess(new double[] {-2})).isEqualTo(2);
        assertThat(system.state).containsExactly(3);
        assertThat(newton.tryGuess(new double[] {1.5})).isEqualTo(0.25);
        assertThat(system.state).containsExactly(1.5);
    }

    @Test
    void aResumedSolveKeepsItsCountsAndItsFirstResidual() {
        Scalars system = new Scalars(y -> y * y - 2, 5);
        Newton first = system.newton(1e-6);
        first.iterate();
        Newton second = system.newton(1e-6);
        second.resume(first.progress());
        assertThat(second.progress()).isEqualTo(first.progress());
        assertThat(second.reduction()).isEqualTo(first.reduction()).isLessThan(0.5);
    }

    private static NewtonDriver driverOf(Scalars system, int budget) {
        return new NewtonDriver(Ensemble.ALONE, system, system.newton(1e-9), List.of(), budget);
    }

    @Test
    void aSpentBudgetNamesTheWorstEquationAndItsWork() {
        NewtonDriver driver = driverOf(new Scalars(Math::expm1, 1, 50, 2), 3);
        assertThatExceptionOfType(NoConvergence.class)
                .isThrownBy(() -> driver.solve("slab 7", new double[0]))
                .withMessageContainingAll("slab 7 did not converge: after 3 Newton iterations", "largest for y1")
                .satisfies(failure -> assertThat(failure.spent()).isEqualTo(new Step(3, 3, 0, 1)));
    }

    @Test
    void aHopelessSystemGetsNoStep() {
        Scalars system = new Scalars(y -> y - 1, 3) {
            @Override
            public boolean isHopeless() {
                return true;
            }
        };
        assertThatExceptionOfType(NoConvergence.class)
                .isThrownBy(() -> driverOf(system, 10).solve("it", new double[0]));
        assertThat(system.state).containsExactly(3);
    }

    /** A limiter changes the equations once they are solved, unless half of the budget is gone. */
    @ParameterizedTest
    @CsvSource({"20, 2", "2, 1"})
    void aSystemMayChangeOnceItIsSolved(int budget, double expected) {
        double[] root = {1};
        Scalars system = new Scalars(y -> y - root[0], 3) {
            @Override
            public boolean relax() {
                boolean changes = root[0] == 1;
                root[0] = 2;
                return changes;
            }
        };
        new NewtonDriver(Ensemble.ALONE, system, system.newton(1e-6), List.of(), budget).solve("it", new double[0]);
        assertThat(system.state[0]).isCloseTo(expected, within(1e-5));
    }

    @Test
    void aLongSolveMayStillChangeWhileAHundredStepsAreLeft() {
        double[] root = {1};
        int[] steps = {0};
        Scalars system = new Scalars(y -> y - root[0], 3) {
            @Override
            public double limit(double[] step) {
                return ++steps[0] < 300 ? 0.02 : 1;
            }

            @Override
            public boolean relax() {
                boolean changes = root[0] == 1;
                root[0] = 2;
                return changes;
            }
        };
        Step spent = new NewtonDriver(Ensemble.ALONE, system, system.newton(1e-6), List.of(), 500)
                .solve("it", new double[0]);
        assertThat(spent.newtonIterations()).isGreaterThan(250);
        assertThat(system.state[0]).isCloseTo(2, within(1e-5));
    }

    @Test
    void aSlabLikeTheLastIsSolvedByRepeatingItsStep() {
        Scalars system = new Scalars(y -> y - 1, 3);
        NewtonDriver driver = driverOf(system, 10);
        assertThat(driver.solve("first", new double[0]).newtonIterations()).isPositive();
        system.state[0] = 3;
        assertThat(driver.solve("second", new double[] {2}).newtonIterations()).isZero();
    }
}
