package org.pentaflow.core.liquid.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentaflow.core.algebra.BlockMatrix;
import org.pentaflow.core.boundary.Backflow;
import org.pentaflow.core.dg.DgAssembler;
import org.pentaflow.core.dg.DgSpace;
import org.pentaflow.core.dg.Inflow;
import org.pentaflow.core.dg.LagrangeBasis;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.liquid.LiquidProblem;
import org.pentaflow.core.liquid.SampleFlows;
import org.pentaflow.core.mesh.BuiltInMeshes;
import org.pentaflow.core.mesh.CellMesh;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.mesh.SimplexTable;
import org.pentaflow.core.mesh.TimeCaps;

class LiquidFormTest {
    /** Every cell of a small box, with its neighbours. */
    private static CellMesh cells(int d) {
        SimplexMesh mesh = TimeCaps.mark(BuiltInMeshes.create("kuhn" + d));
        Random random = new Random(5);
        Arrays.setAll(
                mesh.coordinates(), at -> mesh.coordinates()[at] + (at % d < d - 1 ? 0.2 * random.nextDouble() : 0));
        int[] first = SimplexTable.ofFacets(mesh.cells(), d + 1).firstEqual();
        int[] faces = IntStream.range(0, first.length)
                .filter(facet -> first[facet] != facet)
                .flatMap(facet -> IntStream.of(facet / (d + 1), first[facet] / (d + 1), facet % (d + 1)))
                .toArray();
        return new CellMesh(LocalMesh.whole(mesh), mesh.cellCount(), faces);
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "2, 2", "3, 1"})
    void jacobianMatchesDifferencesOfTheResidual(int n, int degree) {

        LiquidProblem problem = SampleFlows.withEveryBoundary(n, TimeMethod.UST);
        DgSpace space = new DgSpace(cells(n + 1), n, new LagrangeBasis(n + 1, degree), n + 1, 3);
        BlockMatrix matrix = new BlockMatrix(space.cells().graph(), space.blockSize());
        LiquidForm form = new LiquidForm(
                problem,
                space,
                Inflow.of(problem.initial()),
                new double[0],
                new BoundarySurvey(new BitSet(), 0.3, 1),
                new Backflow(problem));
        DgAssembler assembler = new DgAssembler(space, form.weakForm());
        int size = space.blockSize();
        int length = space.mesh().cellCount() * size;
        double[] state = new Random(1).doubles(length, -1, 1).toArray();
        double[] direction = new Random(2).doubles(length, -1, 1).toArray();
        double[][] residuals = new double[2][length];
        for (int side = 0; side < 2; side++) {
            double step = side == 0 ? 1e-7 : -1e-7;
            assembler.assemble(
                    IntStream.range(0, length)
                            .mapToDouble(at -> state[at] + step * direction[at])
                            .toArray(),
                    residuals[side]);
        }
        assembler.linearise(state, matrix::add);

        double[] product = new double[length];
        for (int row = 0; row < matrix.graph().rows(); row++) {
            for (int entry = matrix.graph().rowStart()[row];
                    entry < matrix.graph().rowStart()[row + 1];
                    entry++) {
                for (int k = 0; k < size * size; k++) {
                    product[row * size + k % size] += matrix.values()[matrix.offset(entry) + k]
                            * direction[matrix.graph().columns()[entry] * size + k / size];
                }
            }
        }
        assertThat(product)
                .containsExactly(
                        IntStream.range(0, length)
                                .mapToDouble(at -> (residuals[0][at] - residuals[1][at]) / 2e-7)
                                .toArray(),
                        within(1e-6));
        assertThat(DoubleStream.of(product).max().orElseThrow()).isGreaterThan(0.1);
    }
}
