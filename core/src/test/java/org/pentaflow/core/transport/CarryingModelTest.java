package org.pentaflow.core.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentaflow.core.Field;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.algebra.NonlinearSystem;
import org.pentaflow.core.boundary.Stabilisation;
import org.pentaflow.core.boundary.WallCondition;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.equation.ForceReference;
import org.pentaflow.core.equation.Notes;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.formula.Definitions;
import org.pentaflow.core.formula.Expression;
import org.pentaflow.core.formula.FormulaException;
import org.pentaflow.core.liquid.LiquidProblem;
import org.pentaflow.core.liquid.SampleFlows;
import org.pentaflow.core.liquid.supg.LiquidSupg;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.core.slab.RandomMeshes;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.slab.SlabBuilder;
import org.pentaflow.core.supg.Kernels;
import org.pentaflow.core.supg.LawSet;
import org.pentaflow.core.supg.SlabMatrix;
import org.pentaflow.core.supg.SlabModel;
import org.pentaflow.core.supg.SupgEquation;
import org.pentaflow.core.turbulence.Turbulence;

/** A liquid whose viscosity and force depend on a field that it carries. The formulas use every operation of an expression. */
class CarryingModelTest {
    private static final Notes NO_NOTES = new Notes() {
        @Override
        public double number(String name, double ifAbsent) {
            return ifAbsent;
        }

        @Override
        public void set(String name, Object value) {}
    };

    private static Expression law(String text) throws FormulaException {
        List<String> names = List.of("p", "u_x", "u_y", "c", LawSet.SHEAR_RATE);
        return Expression.of(new Definitions(Map.of(), names).parse(text));
    }

    private static NonlinearSystem roughSlab(int n, TimeMethod method, Kernels kernels) throws FormulaException {
        List<String> fields = Stream.concat(Stream.of("p", "u_x", "u_y", "u_z").limit(n + 1), Stream.of("c"))
                .toList();
        LiquidProblem plain = SampleFlows.withEveryBoundary(n, method);
        LawSet laws = new LawSet(
                fields,
                Map.of(
                        LiquidProblem.VISCOSITY,
                        law("0.1 * exp(c / 3) * (1 + shear_rate)^0.4"),
                        1,
                        law("sin(c) * cos(x + t) + erf(c) + floor(y) - 0.2 * u_y"),
                        2,
                        law("if(c < 0.1, atan2(c, 2), log(2 + c)) + sqrt(3 + c) + abs(p)")));
        LiquidProblem problem = new LiquidProblem(
                n,
                Symmetry.NONE,
                method,
                false,
                1.3,
                0.1,
                Stabilisation.PAPER,
                WallCondition.WEAK,
                Fields.none(n),
                plain.source(),
                laws,
                Optional.empty(),
                plain.boundaries());
        Quantity.Condition radiating =
                new Quantity.Condition(0, Quantity.Hold.FREE, Field.constant(0), Optional.of(law("-c^4")));
        Quantity.Condition held = new Quantity.Condition(1, Quantity.Hold.WALL, Field.constant(0.5), Optional.empty());
        Quantity quantity = new Quantity(
                "c",
                law("2"),
                law("0.2 + 0.1 * c^2"),
                law("u_x - 0.3 * c"),
                Optional.of(law("1.3")),
                false,
                IntStream.range(0, 2 * n)
                        .mapToObj(k -> Optional.of(k % 2 == 0 ? radiating : held))
                        .toList());
        return roughSlab(problem, quantity, kernels);
    }

    /** The model's variable has either sign, and the walls' cells reach into the logarithmic layer. */
    private static NonlinearSystem turbulentSlab(int n, TimeMethod method, Kernels kernels) {
        LiquidProblem plain = SampleFlows.withEveryBoundary(n, method);
        Expression density = Expression.constant(1.3);
        Expression viscosity = Expression.constant(1e-3)
                .times(Expression.variable("u_x")
                        .times(Expression.variable("u_x"))
                        .plus(Expression.ONE));
        Turbulence model = new Turbulence(3, 0.9, viscosity, density, Map.of(2, Fields.none(n)), false);
        List<String> fields = Stream.concat(
                        Stream.of("p", "u_x", "u_y", "u_z").limit(n + 1), Stream.of(Turbulence.WORKING_VARIABLE))
                .toList();
        LiquidProblem problem = new LiquidProblem(
                n,
                Symmetry.NONE,
                method,
                false,
                1.3,
                1e-3,
                Stabilisation.PAPER,
                WallCondition.WEAK,
                Fields.none(n),
                plain.source(),
                new LawSet(fields, Map.of(LiquidProblem.VISCOSITY, viscosity.plus(model.eddyViscosity()))),
                Optional.of(model),
                plain.boundaries());
        Quantity.Condition free = new Quantity.Condition(0, Quantity.Hold.FREE, Field.constant(0), Optional.empty());
        Quantity.Condition wall = new Quantity.Condition(1, Quantity.Hold.FIXED, Field.constant(0), Optional.empty());
        return roughSlab(
                problem,
                new Quantity(
                        Turbulence.WORKING_VARIABLE,
                        Expression.ONE,
                        model.kinematicViscosity(),
                        Expression.ZERO,
                        Optional.of(density),
                        false,
                        IntStream.range(0, 2 * n)
                                .mapToObj(k -> Optional.of(k == 1 ? wall : free))
                                .toList()),
                kernels);
    }

    private static NonlinearSystem roughSlab(LiquidProblem problem, Quantity quantity, Kernels kernels) {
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
                random.doubles((long) local.ownedVertices() * (n + 2), -1, 1).toArray();
        for (int at = n + 1; problem.turbulence().isPresent() && at < before.length; at += n + 2) {
            before[at] = 0.01 + 0.015 * before[at];
        }
        SlabMatrix matrix = new SlabMatrix(slab.graph(), n + 2);
        SlabModel model = new CarryingFlow(
                        new LiquidSupg(problem),
                        List.of(quantity),
                        new Carrier(
                                problem.symmetry(),
                                method,
                                problem.laws().fields(),
                                false,
                                false,
                                problem.turbulence()),
                        Fields.none(n),
                        true)
                .begin(context, before)
                .model(slab, Halo.NONE, matrix);
        matrix.allocate();
        model.startAt(0, before);
        model.beginSolve();
        return model.system();
    }

    private static double[] residual(NonlinearSystem system) {
        double[] residual = new double[system.state().length];
        system.assemble(residual);
        return residual;
    }

    /** The Jacobian holds the mass that stabilisation moves fixed, so c starts uniform where its own rows are compared. */
    @ParameterizedTest
    @CsvSource({"2, STEADY", "2, FST", "2, SST", "3, STEADY", "3, SST"})
    void theColumnsOfTheCarriedFieldMatchDifferences(int n, TimeMethod method) throws FormulaException {
        NonlinearSystem system = roughSlab(n, method, Kernels.SCALAR);
        int m = n + 2;
        double[] state = system.state().clone();
        IntStream.range(0, state.length / m).forEach(node -> state[node * m + m - 1] = 0.3);
        Random random = new Random(2);
        double[] direction = IntStream.range(0, state.length)
                .mapToDouble(at -> at % m == m - 1 ? random.nextDouble() - 0.5 : 0)
                .toArray();
        double[] product = checkAgainstDifferences(system, state, direction);
        assertThat(IntStream.range(0, state.length / m)
                        .mapToDouble(node -> Math.abs(product[node * m + 1]))
                        .max()
                        .orElseThrow())
                .isGreaterThan(1e-3);
    }

    @ParameterizedTest
    @CsvSource({"2, FST", "2, SST", "3, SST"})
    void theTurbulenceModelsJacobianMatchesDifferences(int n, TimeMethod method) {
        for (Kernels kernels : List.of(Kernels.SCALAR, Kernels.vector())) {
            NonlinearSystem system = turbulentSlab(n, method, kernels);
            double[] state = system.state().clone();
            double[] direction = new Random(2).doubles(state.length, -0.5, 0.5).toArray();
            system.advance(state, direction, 1e-3);
            for (int at = 0; at < state.length; at++) {
                direction[at] = Math.abs(system.state()[at] - state[at]) < 1e-12
                        ? 0
                        : direction[at] * (at % (n + 2) == n + 1 ? 0.01 : 1); // a fixed value takes no step
            }
            checkAgainstDifferences(system, state, direction);
        }
    }

    /** Returns the Jacobian's product with the direction. */
    private static double[] checkAgainstDifferences(NonlinearSystem system, double[] state, double[] direction) {
        int m = system.jacobian().blockSize();
        system.advance(state, direction, -1e-6);
        double[] above = residual(system);
        system.advance(state, direction, 1e-6);
        double[] below = residual(system);
        system.advance(state, direction, 0);
        system.linearise(false);
        SlabMatrix matrix = (SlabMatrix) system.jacobian();
        double[] values = matrix.toArray();
        double[] product = new double[state.length];
        for (int row = 0; row < matrix.graph().rows(); row++) {
            for (int entry = matrix.graph().rowStart()[row];
                    entry < matrix.graph().rowStart()[row + 1];
                    entry++) {
                for (int k = 0; k < m * m; k++) {
                    product[row * m + k % m] +=
                            values[entry * m * m + k] * direction[matrix.graph().columns()[entry] * m + k / m];
                }
            }
        }
        double[] differences = IntStream.range(0, state.length)
                .mapToDouble(at -> (above[at] - below[at]) / 2e-6)
                .toArray();
        assertThat(product).containsExactly(differences, within(1e-6));
        return product;
    }

    @ParameterizedTest
    @CsvSource({"2, STEADY", "2, SST", "3, FST"})
    void compiledKernelsAgreeWithJava(int n, TimeMethod method) throws FormulaException {
        NonlinearSystem scalar = roughSlab(n, method, Kernels.SCALAR);
        double[] expected = residual(scalar);
        scalar.linearise(false);
        for (Kernels kernels :
                Kernels.available().subList(1, Kernels.available().size())) {
            NonlinearSystem vector = roughSlab(n, method, kernels);
            assertThat(residual(vector)).as(kernels.name()).containsExactly(expected, within(1e-11));
            vector.linearise(false);
            assertThat(((SlabMatrix) vector.jacobian()).toArray())
                    .as(kernels.name())
                    .containsExactly(((SlabMatrix) scalar.jacobian()).toArray(), within(1e-11));
        }
    }
}
