package org.pentaflow.core.incompressible.supg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.equation.ForceReference;
import org.pentaflow.core.equation.Notes;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.incompressible.SampleFlows;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.slab.RandomMeshes;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.slab.SlabBuilder;
import org.pentaflow.core.supg.Kernels;
import org.pentaflow.core.supg.SlabMatrix;
import org.pentaflow.core.supg.SupgEquation;

class IncompressibleSlabTest {
    private static final Notes NO_NOTES = new Notes() {
        @Override
        public double number(String name, double ifAbsent) {
            return ifAbsent;
        }

        @Override
        public void set(String name, Object value) {}
    };

    private static IncompressibleSlab roughSlab(int n, TimeMethod method, Kernels kernels) {
        Random random = new Random(7);
        LocalMesh local = RandomMeshes.cube(1, Arrays.copyOf(new int[] {3, 2, 1}, n), random);
        Slab slab =
                switch (method) {
                    case FST -> SlabBuilder.flat(local, 0.4);
                    case STEADY -> SlabBuilder.steady(local);
                    default -> SlabBuilder.simplicial(local, 0.4);
                };
        SupgEquation.Context context = new SupgEquation.Context(
                Ensemble.ALONE,
                kernels,
                Bounds.of(local.mesh().coordinates(), n),
                Set.of(),
                ForceReference.NONE,
                1e-6,
                NO_NOTES);
        double[] before =
                random.doubles((long) local.ownedVertices() * (n + 1), -1, 1).toArray();
        IncompressibleSlab model = (IncompressibleSlab) new IncompressibleSupg(SampleFlows.withEveryBoundary(n, method))
                .begin(context, before)
                .model(slab, Halo.NONE);
        model.jacobian().allocate();
        model.startAt(0, before);
        double[] state = random.doubles(model.state().length, -1, 1).toArray();
        model.advance(state, new double[state.length], 0);
        model.beginSolve();
        return model;
    }

    @ParameterizedTest
    @CsvSource({"2, STEADY", "2, FST", "2, SST", "3, STEADY", "3, FST", "3, SST"})
    void jacobianMatchesDifferencesOfTheResidual(int n, TimeMethod method) {
        IncompressibleSlab system = roughSlab(n, method, Kernels.SCALAR);
        double[] state = system.state().clone();
        double[] direction = new Random(2).doubles(state.length, -1, 1).toArray();
        // Taking the step through the boundary conditions leaves its free part.
        system.advance(state, direction, -1);
        double[] moved = system.state().clone();
        int m = n + 1;
        double[] scales = system.scales().unknowns;
        Arrays.setAll(direction, at -> (moved[at] - state[at]) / scales[at % m]);
        double[][] residuals = new double[2][state.length];
        for (int side = 0; side < 2; side++) {
            system.advance(state, direction, side == 0 ? -1e-7 : 1e-7);
            system.assemble(residuals[side]);
        }
        system.advance(state, direction, 0);
        system.linearise(false);
        double[] product = product(system.jacobian(), direction);
        assertThat(product)
                .containsExactly(
                        IntStream.range(0, state.length)
                                .mapToDouble(at -> (residuals[0][at] - residuals[1][at]) / 2e-7)
                                .toArray(),
                        within(1e-6));
        assertThat(DoubleStream.of(product).max().orElseThrow()).isGreaterThan(0.1);
    }

    @ParameterizedTest
    @CsvSource({"2, STEADY", "2, FST", "2, SST", "3, STEADY", "3, FST", "3, SST"})
    void everyWidthAgreesWithScalar(int n, TimeMethod method) {
        IncompressibleSlab scalar = roughSlab(n, method, Kernels.SCALAR);
        double[] expected = new double[scalar.state().length];
        scalar.assemble(expected);
        scalar.linearise(false);
        for (Kernels kernels :
                Kernels.available().subList(1, Kernels.available().size())) {
            IncompressibleSlab vector = roughSlab(n, method, kernels);
            double[] actual = new double[expected.length];
            vector.assemble(actual);
            vector.linearise(false);
            assertThat(actual).as(kernels.name()).containsExactly(expected, within(1e-12));
            assertThat(vector.jacobian().toArray())
                    .as(kernels.name())
                    .containsExactly(scalar.jacobian().toArray(), within(1e-12));
        }
    }

    private static double[] product(SlabMatrix matrix, double[] vector) {
        double[] values = matrix.toArray();
        int m = matrix.blockSize();
        double[] product = new double[vector.length];
        for (int row = 0; row < matrix.graph().rows(); row++) {
            for (int entry = matrix.graph().rowStart()[row];
                    entry < matrix.graph().rowStart()[row + 1];
                    entry++) {
                for (int k = 0; k < m * m; k++) {
                    product[row * m + k % m] +=
                            values[entry * m * m + k] * vector[matrix.graph().columns()[entry] * m + k / m];
                }
            }
        }
        return product;
    }
}
