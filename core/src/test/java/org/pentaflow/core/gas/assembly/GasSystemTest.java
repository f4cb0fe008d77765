package org.pentaflow.core.gas.assembly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bytedeco.javacpp.DoublePointer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pentaflow.core.Field;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.boundary.Slip;
import org.pentaflow.core.boundary.Wall;
import org.pentaflow.core.boundary.WallHeat;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.formula.Expression;
import org.pentaflow.core.gas.Gas;
import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.gas.GasScheme;
import org.pentaflow.core.gas.Open;
import org.pentaflow.core.gas.Viscosity;
import org.pentaflow.core.gas.exterior.Outlet;
import org.pentaflow.core.gas.exterior.Reservoir;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.core.slab.RandomMeshes;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.slab.SlabBuilder;
import org.pentaflow.core.supg.Kernels;
import org.pentaflow.core.supg.LawSet;
import org.pentaflow.core.supg.SlabFields;
import org.pentaflow.core.supg.SlabMatrix;
import org.pentaflow.core.turbulence.Turbulence;

class GasSystemTest {
    /** Micrometre cells and a rough state: every term, the viscous ones too, is of order one. */
    record Setup(int n, TimeMethod method, GasScheme scheme, boolean withNodalTerms, Symmetry symmetry) {
        Setup(int n, TimeMethod method, GasScheme scheme) {
            this(n, method, scheme, false, Symmetry.NONE);
        }

        Setup round() {
            return new Setup(n, method, scheme, withNodalTerms, Symmetry.AXIAL);
        }

        /** The same with gravity, heated walls and weak boundaries. */
        Setup enriched() {
            return new Setup(n, method, scheme, true, symmetry);
        }

        GasSystem system(Kernels kernels, int cellsAlongX) {
            return system(kernels, cellsAlongX, slab -> new SlabMatrix(slab.graph(), n + 2));
        }

        /** It has the turbulence model if the matrix has fields. */
        GasSystem system(Kernels kernels, int cellsAlongX, Function<Slab, SlabMatrix> matrixOf) {
            Random random = new Random(7);
            int[] cells = IntStream.range(0, n)
                    .map(axis -> axis == 0 ? cellsAlongX : 1)
                    .toArray();
            LocalMesh local = RandomMeshes.cube(2e-6, cells, random);
            Slab slab =
                    switch (method) {
                        case FST -> SlabBuilder.flat(local, 1e-9);
                        case STEADY -> SlabBuilder.steady(local);
                        default -> SlabBuilder.simplicial(local, 1e-9);
                    };
            SlabMatrix matrix = matrixOf.apply(slab);
            GasSystem system = new GasSystem(
                    Ensemble.ALONE,
                    Halo.NONE,
                    problem(matrix.fields().width > 0),
                    slab,
                    matrix,
                    kernels,
                    new ReferenceState(Gas.AIR, 1e5, 300, 100));
            system.jacobian().allocate();
            system.setMachFloor(0.05);
            system.startAt(0, roughState(local.ownedVertices(), random));
            double[] state = roughState(slab.nodeCount(), random);
            system.advance(state, new double[state.length], 0);
            return system;
        }

        private GasProblem problem(boolean isTurbulent) {
            List<Optional<FlowBoundary>> boundaries = new ArrayList<>();
            for (int patch = 0; patch < 2 * n; patch++) {

                Field[] given = new Field[n + 2];
                given[0] = patch == 0 || patch == 2 ? Field.constant(1e5) : null;
                given[n + 1] = patch == 2 ? Field.constant(330) : null;
                if (patch == 3) {
                    given[1] = Field.constant(80);
                    given[2] = Field.constant(20); // so it sucks
                }
                Fields values = new Fields(given);
                boundaries.add(Optional.of(
                        switch (withNodalTerms && patch > 2 ? -patch : patch) {
                            case 1 -> new Slip("side", patch, values);
                            case 3 -> new Wall("side", patch, values);
                            case -3 ->
                                new Wall(
                                        "side",
                                        patch,
                                        values,
                                        Optional.of(new WallHeat(Expression.constant(1e6)
                                                .plus(Expression.constant(1e5)
                                                        .times(Expression.constant(280)
                                                                .minus(Expression.variable("T")))))));
                            case -4 -> new Outlet("side", patch, values.with(0, Field.constant(9e4)), 0);
                            case -5 ->
                                new Reservoir(
                                        "side",
                                        patch,
                                        values.with(0, Field.constant(2e5)).with(n + 1, Field.constant(320)));
                            default -> new Open("side", patch, values);
                        }));
            }
            Field[] source = new Field[n + 2];
            Arrays.setAll(source, c -> (Field) (x, y, z, t) -> 1e13 * x * (c == 0 ? 1 : 300));
            Gas gas = scheme.totalEnergy()
                    ? new Gas(287, 1.4, 0.71, Viscosity.of((t, y, z, time) -> 3e-7 * Math.pow(t, 0.7)))
                    : Gas.AIR;
            return new GasProblem(
                    n,
                    symmetry,
                    method,
                    false,
                    gas,
                    scheme,
                    Fields.none(n),
                    new Fields(source),
                    isTurbulent
                            ? new LawSet(
                                    Stream.concat(
                                                    Stream.of("p", "u_x", "u_y", "u_z")
                                                            .limit(n + 1),
                                                    Stream.of("T", Turbulence.WORKING_VARIABLE))
                                            .toList(),
                                    Map.of())
                            : LawSet.NONE,
                    Optional.of(new Turbulence(3, 0.9, Expression.ONE, Expression.ONE, Map.of(), false))
                            .filter(model -> isTurbulent),
                    new Fields(Arrays.copyOf(
                            new Field[] {null, (x, y, z, t) -> 1e15 * x, Field.constant(-2e9), Field.constant(1e9)},
                            withNodalTerms ? n + 1 : 0)),
                    boundaries);
        }

        private double[] roughState(int nodes, Random random) {
            double[] state = new double[nodes * (n + 2)];
            Arrays.setAll(state, at -> {
                int c = at % (n + 2);
                return (c == 0 ? 1e5 : c <= n ? 150 : 300) * (0.8 + 0.4 * random.nextDouble());
            });
            return state;
        }
    }

    static List<Setup> setups() {
        List<Setup> setups = new ArrayList<>();
        for (int n = 1; n <= 3; n++) {
            for (TimeMethod method : List.of(TimeMethod.FST, TimeMethod.SST, TimeMethod.STEADY)) {
                setups.add(new Setup(n, method, new GasScheme(6, false, false, false, true)));
                setups.add(new Setup(n, method, new GasScheme(6, true, false, true, true)));
                setups.add(new Setup(n, method, new GasScheme(6, false, true, true, true)));
            }
        }
        setups.addAll(
                setups.stream().filter(setup -> setup.n == 2).map(Setup::round).toList());
        return setups;
    }

    static Stream<Setup> enriched() {
        return setups().stream()
                .filter(setup -> !setup.scheme.tauPerCell() || setup.method == TimeMethod.SST)
                .map(Setup::enriched);
    }

    @ParameterizedTest
    @MethodSource({"setups", "enriched"})
    void jacobianMatchesDifferencesOfTheResidualAtFrozenTau(Setup setup) {
        GasSystem system = setup.system(Kernels.SCALAR, 2);
        double[] state = system.state().clone();
        int m = setup.n + 2;
        double[] residual = new double[state.length];
        system.assemble(residual);
        system.linearise(false);
        system.assembler().freezeWeightAt(state);
        double[] ahead = new double[state.length];
        double[] behind = new double[state.length];
        for (int unknown = 0; unknown < state.length; unknown++) {
            double[] direction = new double[state.length];
            direction[unknown] = 1;
            system.advance(state, direction, -2e-6);
            if (Math.abs(system.state()[unknown] - state[unknown]) < 1e-9) {
                continue; // prescribed
            }
            system.assemble(ahead);
            system.advance(state, direction, 2e-6);
            system.assemble(behind);
            double[] difference = new double[state.length];
            Arrays.setAll(difference, k -> (ahead[k] - behind[k]) / 4e-6);
            assertThat(column(system.jacobian(), unknown / m, unknown % m))
                    .as("column %d", unknown)
                    .containsExactly(difference, within(2e-8));
            assertThat(Arrays.stream(difference).map(Math::abs).max().orElseThrow())
                    .isGreaterThan(1e-3);
        }
    }

    @ParameterizedTest
    @CsvSource({"2, STEADY, false", "2, FST, true", "3, SST, false", "3, STEADY, true"})
    void theEddyViscosityAndTheWallsLawAreInTheJacobian(int n, TimeMethod method, boolean totalEnergy) {
        int m = n + 2;
        double scale = 1e-4;
        SlabMatrix[] whole = new SlabMatrix[1];
        GasSystem system = new Setup(n, method, new GasScheme(6, false, totalEnergy, false, true))
                .system(Kernels.vector(), 2, slab -> {
                    whole[0] = new SlabMatrix(slab.graph(), m + 1);
                    whole[0].part(m, 1, new SlabFields(0, m + 1)).setUnknownScales(scale);
                    return whole[0].part(0, m, new SlabFields(slab.nodeCount(), m + 1));
                });
        double[] state = system.state().clone();
        double[] fields = system.jacobian().fields().values;
        double[] working =
                new Random(3).doubles(state.length / m, -0.5 * scale, 3 * scale).toArray();
        Supplier<double[]> residual = () -> {
            Arrays.setAll(fields, at -> at % (m + 1) == m ? working[at / (m + 1)] : system.state()[at - at / (m + 1)]);
            double[] values = new double[state.length];
            system.assemble(values);
            return values;
        };
        residual.get();
        system.linearise(false);
        System.arraycopy(fields, 0, system.jacobian().fields().linearised, 0, fields.length);
        system.assembler().freezeWeightAt(state);
        double byWorking = 0;
        for (int unknown = 0; unknown < fields.length; unknown++) {
            int node = unknown / (m + 1);
            int c = unknown % (m + 1);
            double[] direction = new double[state.length];
            direction[node * m + c % m] = c < m ? 1 : 0;
            double[][] sides = new double[2][];
            double kept = working[node];
            for (int side = 0; side < 2; side++) {
                system.advance(state, direction, side == 0 ? -2e-6 : 2e-6);
                working[node] = kept + (c < m ? 0 : (side == 0 ? 2e-6 : -2e-6) * scale);
                sides[side] = residual.get();
            }
            working[node] = kept;
            if (c == m || Math.abs(system.state()[node * m + c] - state[node * m + c]) > 1e-9) {
                double[] column = column(whole[0], node, c);
                for (int row = 0; row < state.length; row++) {
                    assertThat(column[row + row / m])
                            .as("row %d, column %d", row, unknown)
                            .isCloseTo((sides[0][row] - sides[1][row]) / 4e-6, within(2e-7));
                    byWorking = Math.max(byWorking, c == m ? Math.abs(column[row + row / m]) : 0);
                }
            }
        }
        assertThat(byWorking).isGreaterThan(1e-3);
    }

    @ParameterizedTest
    @MethodSource({"setups", "enriched"})
    void everyWidthAgreesWithScalarAtAwkwardBatchLengths(Setup setup) {
        for (int cells : new int[] {1, 3, setup.n == 1 ? 17 : 2}) {
            GasSystem scalar = setup.system(Kernels.SCALAR, cells);
            double[] expected = new double[scalar.state().length];
            scalar.assemble(expected);
            for (Kernels kernels :
                    Kernels.available().subList(1, Kernels.available().size())) {
                GasSystem vector = setup.system(kernels, cells);
                double[] actual = new double[expected.length];
                vector.assemble(actual);
                assertThat(actual).as(kernels.name()).containsExactly(expected, within(1e-13));
                for (boolean quick : new boolean[] {false, true}) {
                    scalar.linearise(quick);
                    vector.linearise(quick);
                    assertThat(vector.jacobian().toArray())
                            .as(kernels.name())
                            .containsExactly(scalar.jacobian().toArray(), within(1e-12));
                }
            }
        }
    }

    /** Its coefficients are constant over an element, and its integrals exact. */
    @ParameterizedTest
    @MethodSource("setups")
    void theQuickJacobianIsExactInUniformFlow(Setup setup) {
        GasSystem system = setup.system(Kernels.vector(), 2);
        double[] state = system.state();
        Arrays.setAll(state, at -> state[at % (setup.n + 2)]);
        system.assemble(new double[state.length]);
        system.linearise(false);
        double[] exact = system.jacobian().toArray();
        system.linearise(true);
        assertThat(system.jacobian().toArray()).containsExactly(exact, within(1e-12));
    }

    @Test
    void arraysOfTheWrongSizeAreRefusedBeforeNativeCodeSeesThem() {
        GasSystem system = new Setup(2, TimeMethod.SST, GasScheme.usual(2)).system(Kernels.vector(), 2);
        double[] tooShort = new double[system.state().length - 1];
        assertThatThrownBy(() -> system.assembler().residual(tooShort, system.state()))
                .isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> system.assembler().residual(system.state(), tooShort))
                .isInstanceOf(IndexOutOfBoundsException.class);
        system.jacobian().storeIn(new DoublePointer(), new DoublePointer());
        assertThatThrownBy(() -> system.linearise(false)).isInstanceOf(IllegalStateException.class);
    }

    @Timeout(60)
    @Test
    void assemblyAllocatesNothingOnceCompiled() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (Kernels kernels : List.of(Kernels.SCALAR, Kernels.vector())) {
            GasSystem system = new Setup(3, TimeMethod.SST, GasScheme.usual(3)).system(kernels, 20);
            double[] residual = new double[system.state().length];
            long allocated = Long.MAX_VALUE;
            for (int round = 0; round < 300 && allocated > 0 && !Thread.interrupted(); round++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                system.assemble(residual);
                system.linearise(false);
                allocated = threads.getCurrentThreadAllocatedBytes() - before;
            }
            assertThat(allocated).as(kernels.name()).isZero();
        }
    }

    private static double[] column(SlabMatrix matrix, int node, int component) {
        double[] values = matrix.toArray();
        int m = matrix.blockSize();
        int[] rowStart = matrix.graph().rowStart();
        double[] column = new double[matrix.graph().rows() * m];
        for (int row = 0; row < matrix.graph().rows(); row++) {
            for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
                if (matrix.graph().columns()[entry] == node) {
                    System.arraycopy(values, (entry * m + component) * m, column, row * m, m);
                }
            }
        }
        return column;
    }
}
