package org.pentaflow.core.liquid.supg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentaflow.core.Field;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.boundary.Stabilisation;
import org.pentaflow.core.boundary.Wall;
import org.pentaflow.core.boundary.WallCondition;
import org.pentaflow.core.equation.Budget;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.equation.ForceReference;
import org.pentaflow.core.equation.Notes;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.liquid.LiquidProblem;
import org.pentaflow.core.liquid.SampleFlows;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.core.slab.RandomMeshes;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.slab.SlabBuilder;
import org.pentaflow.core.supg.Kernels;
import org.pentaflow.core.supg.LawSet;
import org.pentaflow.core.supg.SlabMatrix;
import org.pentaflow.core.supg.SupgEquation;

class LiquidSystemTest {
    private static final Notes NO_NOTES = new Notes() {
        @Override
        public double number(String name, double ifAbsent) {
            return name.equals("pace") ? 100 : ifAbsent; // so that short elements are stretched
        }

        @Override
        public void set(String name, Object value) {}
    };

    private static LiquidSystem roughSlab(int n, TimeMethod method, Kernels kernels) {
        return roughSlab(SampleFlows.withEveryBoundary(n, method), kernels);
    }

    private static LiquidSystem roughSlab(LiquidProblem problem, Kernels kernels) {
        int n = problem.spaceDimension();
        TimeMethod method = problem.method();
        Random random = new Random(7);
        LocalMesh local = RandomMeshes.cube(1, Arrays.copyOf(new int[] {3, 2, 1}, n), random);
        Slab slab =
                switch (method) {
                    case FST -> SlabBuilder.flat(local, 0.1);
                    case STEADY -> SlabBuilder.steady(local);
                    default -> SlabBuilder.simplicial(local, 0.1);
                };
        SupgEquation.Context context = new SupgEquation.Context(
                Ensemble.ALONE,
                kernels,
                Bounds.of(local.mesh().coordinates(), n),
                List.of(),
                Set.of(),
                ForceReference.NONE,
                1e-6,
                NO_NOTES,
                line -> {});
        double[] before =
                random.doubles((long) local.ownedVertices() * (n + 1), -1, 1).toArray();
        LiquidSystem model = (LiquidSystem) new LiquidSupg(problem)
                .begin(context, before)
                .model(slab, Halo.NONE, new SlabMatrix(slab.graph(), n + 1));
        model.jacobian().allocate();
        model.startAt(0, before);
        double[] state = random.doubles(model.state().length, -1, 1).toArray();
        model.advance(state, new double[state.length], 0);
        model.beginSolve();
        return model;
    }

    @ParameterizedTest
    @CsvSource({
        "2, NONE, STEADY",
        "2, NONE, FST",
        "2, NONE, SST",
        "3, NONE, STEADY",
        "3, NONE, FST",
        "3, NONE, SST",
        "2, AXIAL, STEADY",
        "2, AXIAL, FST",
        "2, AXIAL, SST"
    })
    void jacobianMatchesDifferencesOfTheResidual(int n, Symmetry symmetry, TimeMethod method) {
        LiquidSystem system = roughSlab(SampleFlows.withEveryBoundary(n, symmetry, method), Kernels.SCALAR);
        double[] state = system.state().clone();
        double[] direction = new Random(2).doubles(state.length, -1, 1).toArray();
        // Taking the step through the boundary conditions leaves its free part.
        system.advance(state, direction, -1);
        double[] moved = system.state().clone();
        int m = n + 1;
        double[] scales = system.scales().unknowns();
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
        LiquidSystem scalar = roughSlab(n, method, Kernels.SCALAR);
        double[] expected = new double[scalar.state().length];
        scalar.assemble(expected);
        scalar.linearise(false);
        for (Kernels kernels :
                Kernels.available().subList(1, Kernels.available().size())) {
            LiquidSystem vector = roughSlab(n, method, kernels);
            double[] actual = new double[expected.length];
            vector.assemble(actual);
            vector.linearise(false);
            assertThat(actual).as(kernels.name()).containsExactly(expected, within(1e-12));
            assertThat(vector.jacobian().toArray())
                    .as(kernels.name())
                    .containsExactly(scalar.jacobian().toArray(), within(1e-12));
        }
    }

    /** The slab is not solved: it is only told that the energy has grown by a tenth, which a driven wall could have supplied. */
    @ParameterizedTest
    @CsvSource({"0, true", "50, false"})
    void kineticEnergyThatNothingSuppliesIsFound(double wallSpeed, boolean found) {
        Fields velocity = new Fields(null, Field.constant(wallSpeed), Field.constant(0));
        List<Optional<FlowBoundary>> walls = IntStream.range(0, 4)
                .mapToObj(k -> Optional.<FlowBoundary>of(new Wall("wall", k, k == 3 ? velocity : Fields.none(2))))
                .toList();
        LiquidSystem slab = roughSlab(
                new LiquidProblem(
                        2,
                        Symmetry.NONE,
                        TimeMethod.SST,
                        false,
                        1.3,
                        0.1,
                        Stabilisation.STRETCHED,
                        WallCondition.WEAK,
                        Fields.none(2),
                        Fields.none(2),
                        LawSet.NONE,
                        Optional.empty(),
                        walls),
                Kernels.SCALAR);
        slab.assemble(new double[slab.state().length]);
        Budget budget = slab.measure(new double[] {1.3, 1}, new double[] {1.3, 1.1}, 0.4)
                .budgets()
                .get(1);
        assertThat(budget.unexplained() / (budget.atStart() + budget.supplied()) > budget.tolerated())
                .isEqualTo(found);
        assertThat(budget.warning().apply(0.1)).contains("kinetic energy that no boundary or source supplies, 10 %");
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
