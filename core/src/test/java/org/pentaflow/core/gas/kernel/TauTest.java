package org.pentaflow.core.gas.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.core.gas.Gas;
import org.pentaflow.core.gas.GasScheme;
import org.pentaflow.core.gas.Viscosity;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Geometry;

class TauTest {
    /** τ at the centroid of a space-time simplex. */
    private record Sample(Geometry geometry, GasPoint point, double[] tau) {
        static Sample of(int n, double[] coordinates, double[] state) {
            return of(n, coordinates, state, 1);
        }

        static Sample of(int n, double[] coordinates, double[] state, double machFloor) {
            return of(n, coordinates, state, machFloor, 1e-3);
        }

        static Sample of(int n, double[] coordinates, double[] state, double machFloor, double reach) {
            ElementRule rule = ElementRule.inside(ElementType.SIMPLEX, n);
            Geometry geometry = new Geometry(n, Symmetry.NONE, rule);
            geometry.load(coordinates);
            geometry.computeMetric();
            GasPoint point = new GasPoint(n, Gas.AIR, rule);
            point.load(state, rule.centroid(), geometry, true);
            Tau tau = new Tau(n, Gas.AIR, GasScheme.usual(n).inverseEstimate(), geometry, false, reach);
            tau.startElement(machFloor);
            tau.evaluate(point);
            return new Sample(geometry, point, tau.matrix);
        }
    }

    @Test
    void matchesTheVectorComputedInHighPrecision() {
        double[] state = new double[16];
        Arrays.setAll(state, k -> new double[] {1e5, 100, 50, 300}[k % 4]);
        Sample sample = Sample.of(2, new double[] {0, 0, 0, 1e-6, 0, 0, 0, 1e-6, 0, 0, 0, 1e-8}, state);
        double[] tau = sample.tau;
        double[] actual = {
            sample.geometry.metric[0], sample.geometry.metric[2], tau[0], tau[5], tau[10], tau[15], tau[3]
        };
        double[] expected = {
            1.25992105e12, 6.29960525e13, 2.06511941e-9, 6.14872178e-10, 6.27363543e-10, 3.76809810e-10, 3.43981001e-4
        };
        for (int k = 0; k < expected.length; k++) {
            assertThat(actual[k]).isCloseTo(expected[k], withinPercentage(1e-5));
        }
    }

    @Test
    void isTheSameForEveryOrderOfAPentatopesVertices() {
        Random random = new Random(1);
        double[] coordinates = randomSimplex(3, random);
        double[] state = randomState(3, random);
        double[] expected = dimensionless(Sample.of(3, coordinates, state).tau, 5);
        List<List<Integer>> orders = permutations(5);
        assertThat(orders).hasSize(120).doesNotHaveDuplicates();
        for (List<Integer> order : orders) {
            double[] tau = Sample.of(3, reorder(coordinates, order), reorder(state, order)).tau;
            assertThat(dimensionless(tau, 5)).containsExactly(expected, within(1e-11 * expected[0]));
        }
    }

    /** τ² (G_qr Â_q Â_r + C² G_ij G_kl K̂_ik K̂_lj) = I, with the bracket built from its definition. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void isTheInverseSquareRootOfItsDefinition(int n) {
        Random random = new Random(n);
        int m = n + 2;
        for (int trial = 0; trial < 20; trial++) {
            Sample sample = Sample.of(n, randomSimplex(n, random), randomState(n, random));
            double[] product = multiply(multiply(sample.tau, sample.tau, m), bracket(sample, n, identity(m)), m);
            assertThat(dimensionless(product, m)).containsExactly(identity(m), within(1e-8));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void theEarlyStopCostsLittle(int n) {
        Random random = new Random(n);
        for (int trial = 0; trial < 200; trial++) {
            double[] coordinates = randomSimplex(n, random);
            double stretch = Math.pow(10, 4 * random.nextDouble() - 1);
            Arrays.setAll(coordinates, at -> coordinates[at] * (at % (n + 1) == n ? stretch : 1));
            double[] state = randomState(n, random);
            double[] exact = dimensionless(Sample.of(n, coordinates, state, 0.01).tau, n + 2);
            assertThat(dimensionless(Sample.of(n, coordinates, state, 0.01, InverseSquareRoot.USUAL_REACH).tau, n + 2))
                    .containsExactly(
                            exact,
                            within(1e-5
                                    * DoubleStream.of(exact)
                                            .map(Math::abs)
                                            .max()
                                            .orElseThrow()));
        }
    }

    @Test
    void aTabulatedViscosityFollowsItsFormula() {
        ViscosityLaw law = new ViscosityLaw(Viscosity.of((t, y, z, time) -> Viscosity.sutherland(t)));
        ViscosityLaw exact = new ViscosityLaw(Viscosity.SUTHERLAND);
        new Random(1).doubles(200, -20, 20).map(Math::exp).forEach(temperature -> {
            law.evaluate(temperature, 1 / temperature);
            exact.evaluate(temperature, 1 / temperature);
            assertThat(law.value).isCloseTo(exact.value, withinPercentage(1e-7));
            assertThat(law.slope).isCloseTo(exact.slope, withinPercentage(1e-4));
        });
    }

    /** In terms of U, D is I + (β - 1) Π, where Π turns a change into the isentropic one with its pressure. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void isPreconditionedAsDefined(int n) {
        Random random = new Random(n);
        int m = n + 2;
        for (int trial = 0; trial < 20; trial++) {
            double[] coordinates = randomSimplex(n, random);
            for (int at = n; at < coordinates.length; at += n + 1) {
                coordinates[at] *= 20;
            }
            Sample sample = Sample.of(n, coordinates, randomState(n, random), 0.1);
            double[] y = sample.point.value;
            double[] metric = sample.geometry.metric;
            double advection = 0;
            double trace = 0;
            for (int k = 0; k < (n + 1) * (n + 1); k++) {
                int q = k / (n + 1);
                int r = k % (n + 1);
                advection += metric[k] * (q < n ? y[1 + q] : 1) * (r < n ? y[1 + r] : 1);
                trace += q == r && q < n ? metric[k] : 0;
            }
            double squaredSound = 1.4 * 287 * y[m - 1];
            double beta = Math.sqrt(n * advection / (squaredSound * trace) + 0.01);
            assertThat(beta).isLessThan(0.95);
            double[] scaling = identity(m);
            double[] inverse = identity(m);
            for (int row = 0; row < m; row++) {
                double isentropic = row == m - 1 ? 1 : 0.4 / squaredSound * (row == 0 ? 1 : y[row]);
                scaling[(m - 1) * m + row] += (beta - 1) * isentropic;
                inverse[(m - 1) * m + row] += (1 / beta - 1) * isentropic;
            }
            double[] root = multiply(multiply(inverse, sample.tau, m), inverse, m);
            double[] product = multiply(multiply(root, root, m), bracket(sample, n, scaling), m);
            assertThat(dimensionless(product, m)).containsExactly(identity(m), within(1e-8));
        }
    }

    private static double[] bracket(Sample sample, int n, double[] scaling) {
        int m = n + 2;
        int axes = n + 1;
        Equations equations = new Equations(n, sample.point);
        double[] inverseA0 = identity(m);
        for (int column = 0; column < m; column++) {
            equations.makePrimitive(inverseA0, column * m);
        }
        double[][] advective = new double[axes][m * m];
        for (int q = 0; q < axes; q++) {
            equations.advective(identity(axes), q * axes, advective[q]);
            equations.completeDirectional(identity(axes), q * axes, advective[q]);
            advective[q] = multiply(multiply(scaling, multiply(advective[q], inverseA0, m), m), scaling, m);
        }
        double[] metric = sample.geometry.metric;
        double[] sum = new double[m * m];
        for (int k = 0; k < axes * axes; k++) {
            add(sum, metric[k], multiply(advective[k / axes], advective[k % axes], m));
        }
        double constant = GasScheme.usual(n).inverseEstimate();
        for (int index = 0; index < n * n * n * n; index++) {
            int i = index % n;
            int j = index / n % n;
            int k = index / n / n % n;
            int l = index / n / n / n;
            double[] left = multiply(diffusive(sample, n, i, k), inverseA0, m);
            double[] right = multiply(diffusive(sample, n, l, j), inverseA0, m);
            add(
                    sum,
                    constant * constant * metric[i * axes + j] * metric[k * axes + l],
                    multiply(
                            multiply(scaling, multiply(left, scaling, m), m),
                            multiply(scaling, multiply(right, scaling, m), m),
                            m));
        }
        return sum;
    }

    /** K_ij. */
    private static double[] diffusive(Sample sample, int n, int i, int j) {
        int m = n + 2;
        double viscosity = sample.point.viscosity.value;
        double[] matrix = new double[m * m];
        for (int a = 1; a <= n && i == j; a++) {
            matrix[a * m + a] = viscosity;
        }
        matrix[(1 + i) * m + 1 + j] += viscosity;
        matrix[(1 + j) * m + 1 + i] -= 2.0 / 3 * viscosity;
        matrix[m * m - 1] = i == j ? viscosity * Gas.AIR.conductivityPerViscosity() : 0;
        return matrix;
    }

    private static double[] randomSimplex(int n, Random random) {
        double[] coordinates = new double[(n + 2) * (n + 1)];
        for (int at = 0; at < coordinates.length; at++) {
            int axis = at % (n + 1);
            double unit = (at / (n + 1) == axis + 1 ? 1 : 0) + 0.3 * random.nextDouble();
            coordinates[at] = unit * (axis == n ? 1e-8 : 3e-6);
        }
        return coordinates;
    }

    private static double[] randomState(int n, Random random) {
        double[] state = new double[(n + 2) * (n + 2)];
        for (int at = 0; at < state.length; at++) {
            int c = at % (n + 2);
            state[at] = (c == 0 ? 1e5 : c <= n ? 100 : 300) * (1 + 0.5 * random.nextDouble());
        }
        return state;
    }

    /** Removes the units of U, roughly (1, 300, …, 300, 2e5), from a matrix that acts on it. */
    private static double[] dimensionless(double[] matrix, int m) {
        double[] units = new double[m];
        Arrays.setAll(units, c -> c == 0 ? 1 : c < m - 1 ? 300 : 2e5);
        double[] scaled = new double[m * m];
        Arrays.setAll(scaled, k -> matrix[k] * units[k / m] / units[k % m]);
        return scaled;
    }

    private static double[] identity(int m) {
        double[] matrix = new double[m * m];
        Arrays.setAll(matrix, k -> k / m == k % m ? 1 : 0);
        return matrix;
    }

    private static double[] multiply(double[] a, double[] b, int m) {
        double[] c = new double[m * m];
        for (int at = 0; at < m * m; at++) {
            for (int k = 0; k < m; k++) {
                c[at] += a[k * m + at % m] * b[at / m * m + k];
            }
        }
        return c;
    }

    private static void add(double[] sum, double factor, double[] matrix) {
        Arrays.setAll(sum, k -> sum[k] + factor * matrix[k]);
    }

    private static double[] reorder(double[] values, List<Integer> order) {
        int width = values.length / order.size();
        double[] result = new double[values.length];
        Arrays.setAll(result, at -> values[order.get(at / width) * width + at % width]);
        return result;
    }

    private static List<List<Integer>> permutations(int count) {
        if (count == 0) {
            return List.of(List.of());
        }
        List<List<Integer>> all = new ArrayList<>();
        for (List<Integer> shorter : permutations(count - 1)) {
            for (int at = 0; at < count; at++) {
                List<Integer> longer = new ArrayList<>(shorter);
                longer.add(at, count - 1);
                all.add(longer);
            }
        }
        return all;
    }
}
