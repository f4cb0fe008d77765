package org.pentaflow.core.flow.assembly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pentaflow.core.Field;
import org.pentaflow.core.algebra.BlockMatrix;
import org.pentaflow.core.flow.FlowBoundary;
import org.pentaflow.core.flow.FlowFields;
import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.flow.FlowScheme;
import org.pentaflow.core.flow.Gas;
import org.pentaflow.core.flow.TimeMethod;
import org.pentaflow.core.flow.kernel.Kernels;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.slab.RandomMeshes;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.slab.SlabBuilder;

class FlowSystemTest {
    /** Micrometre cells and a rough state: every term, the viscous ones too, is of order one. */
    record Setup(int n, TimeMethod method, FlowScheme scheme) {
        FlowSystem system(Kernels kernels, int cellsAlongX) {
            Random random = new Random(7);
            int[] cells = IntStream.range(0, n)
                    .map(axis -> axis == 0 ? cellsAlongX : 1)
                    .toArray();
            LocalMesh local = RandomMeshes.cube(2e-6, cells, random);
            Slab slab =
                    switch (method) {
                        case FST -> SlabBuilder.flat(local, 4e-9);
                        case STEADY -> SlabBuilder.steady(local);
                        default -> SlabBuilder.simplicial(local, 4e-9);
                    };
            FlowSystem system = new FlowSystem(problem(), slab, kernels, new ReferenceState(Gas.AIR, 1e5, 300, 100));
            system.setMachFloor(0.05);
            system.startAt(0, roughState(local.ownedVertices(), random));
            double[] state = roughState(slab.nodeCount(), random);
            system.advance(state, new double[state.length], 0);
            return system;
        }

        private FlowProblem problem() {
            List<Optional<FlowBoundary>> boundaries = new ArrayList<>();
            for (int patch = 0; patch < 2 * n; patch++) {
                FlowBoundary.Type type = patch == 1
                        ? FlowBoundary.Type.SLIP
                        : patch == 3 ? FlowBoundary.Type.WALL : FlowBoundary.Type.OPEN;
                Field[] given = new Field[n + 2];
                given[0] = patch == 0 || patch == 2 ? Field.constant(1e5) : null;
                given[n + 1] = patch == 2 ? Field.constant(330) : null;
                if (type == FlowBoundary.Type.WALL) {
                    given[1] = Field.constant(80);
                    given[2] = Field.constant(20); // so it sucks
                }
                boundaries.add(Optional.of(new FlowBoundary("side", patch, type, new FlowFields(given))));
            }
            Field[] source = new Field[n + 2];
            Arrays.setAll(source, c -> (Field) (x, y, z, t) -> 1e13 * x * (c == 0 ? 1 : 300));
            return new FlowProblem(
                    n, method, false, Gas.AIR, scheme, FlowFields.none(n), new FlowFields(source), boundaries);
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
                setups.add(new Setup(n, method, new FlowScheme(6, false, false, false, true)));
                setups.add(new Setup(n, method, new FlowScheme(6, true, false, true, true)));
                setups.add(new Setup(n, method, new FlowScheme(6, false, true, true, true)));
            }
        }
        return setups;
    }

    @ParameterizedTest
    @MethodSource("setups")
    void jacobianMatchesDifferencesOfTheResidualAtFrozenTau(Setup setup) {
        FlowSystem system = setup.system(Kernels.scalar(), 2);
        double[] state = system.state().clone();
        int m = setup.n + 2;
        double[] residual = new double[state.length];
        system.assemble(residual, true);
        system.assembler().freezeWeightAt(state);
        double[] ahead = new double[state.length];
        double[] behind = new double[state.length];
        for (int unknown = 0; unknown < state.length; unknown++) {
            double[] direction = new double[state.length];
            direction[unknown] = 1;
            system.advance(state, direction, -1e-5);
            if (Math.abs(system.state()[unknown] - state[unknown]) < 1e-9) {
                continue; // prescribed
            }
            system.assemble(ahead, false);
            system.advance(state, direction, 1e-5);
            system.assemble(behind, false);
            double[] difference = new double[state.length];
            Arrays.setAll(difference, k -> (ahead[k] - behind[k]) / 2e-5);
            assertThat(column(system.jacobian(), unknown / m, unknown % m))
                    .as("column %d", unknown)
                    .containsExactly(difference, within(2e-8));
            assertThat(Arrays.stream(difference).map(Math::abs).max().orElseThrow())
                    .isGreaterThan(1e-3);
        }
    }

    @ParameterizedTest
    @MethodSource("setups")
    void vectorKernelAgreesWithScalarAtAwkwardBatchLengths(Setup setup) {
        assumeTrue(Kernels.vectorLanes() > 0, "no vector unit");
        for (int cells : new int[] {1, 3, setup.n == 1 ? 17 : 2}) {
            FlowSystem scalar = setup.system(Kernels.scalar(), cells);
            FlowSystem vector = setup.system(Kernels.vector(setup.n), cells);
            double[] expected = new double[scalar.state().length];
            double[] actual = new double[expected.length];
            scalar.assemble(expected, true);
            vector.assemble(actual, true);
            assertThat(actual).containsExactly(expected, within(1e-13));
            assertThat(vector.jacobian().values())
                    .containsExactly(scalar.jacobian().values(), within(1e-12));
        }
    }

    @Timeout(60)
    @Test
    void assemblyAllocatesNothingOnceCompiled() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (Kernels kernels : List.of(Kernels.scalar(), Kernels.vector(3))) {
            FlowSystem system = new Setup(3, TimeMethod.SST, FlowScheme.usual(3)).system(kernels, 20);
            double[] residual = new double[system.state().length];
            long allocated = Long.MAX_VALUE;
            for (int round = 0; round < 2000 && allocated > 0 && !Thread.interrupted(); round++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                system.assemble(residual, true);
                allocated = threads.getCurrentThreadAllocatedBytes() - before;
            }
            assertThat(allocated).as(kernels.name()).isZero();
        }
    }

    private static double[] column(BlockMatrix matrix, int node, int component) {
        int m = matrix.blockSize();
        int[] rowStart = matrix.graph().rowStart();
        double[] column = new double[matrix.graph().rows() * m];
        for (int row = 0; row < matrix.graph().rows(); row++) {
            for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
                if (matrix.graph().columns()[entry] == node) {
                    System.arraycopy(matrix.values(), matrix.offset(entry) + component * m, column, row * m, m);
                }
            }
        }
        return column;
    }
}
