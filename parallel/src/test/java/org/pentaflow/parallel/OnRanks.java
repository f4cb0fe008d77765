package org.pentaflow.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pentaflow.core.InputException;
import org.pentaflow.core.algebra.BlockGraph;
import org.pentaflow.core.algebra.BlockMatrix;
import org.pentaflow.core.mesh.BoxMesh;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.SimplexMesh;

/** The program of each rank of {@link RanksTest}. A failed assertion aborts them all. */
final class OnRanks {
    private final Communicator comm = Communicator.start(List.of());
    private final int rank = comm.rank();
    private final int size = comm.size();

    public static void main(String[] arguments) {
        OnRanks checks = new OnRanks();
        checks.reductions();
        checks.badInputReachesAllRanks();
        checks.messagesArriveInOrderAndAreAnswered();
        for (int[] cells : new int[][] {{1}, {1, 1}, {7, 5}, {3, 2, 3}}) {
            double[] ones = IntStream.of(cells).mapToDouble(count -> 1).toArray();
            SimplexMesh whole = BoxMesh.create(new double[cells.length], ones, cells);
            checks.verticesArePartitionedAndASystemIsSolved(whole);
            checks.cellsArePartitioned(whole);
        }
        checks.bytesReachTheRootInOrder();
        checks.multigridIterationsHardlyGrowWithTheMesh();
        checks.comm.stop();
        System.out.println("passed on rank " + checks.rank);
    }

    private void reductions() {
        assertThat(comm.sum(rank + 1L)).isEqualTo(size * (size + 1) / 2);
        assertThat(comm.sumBefore(2)).isEqualTo(2L * rank);
        assertThat(comm.max(new double[] {rank, -rank - 1})).containsExactly(size - 1, -1);
        assertThat(comm.sum(new double[0])).isEmpty();
        assertThat(comm.concatenate(new double[rank])).hasSize(size * (size - 1) / 2);
        assertThat(comm.firstMessage(rank >= size / 2 ? "τ " + rank : null)).contains("τ " + size / 2);
    }

    private void badInputReachesAllRanks() {
        assertThatThrownBy(() -> comm.agreeing(() -> {
                    if (rank == size - 1) {
                        throw new InputException("the last rank's");
                    }
                }))
                .hasMessage("the last rank's");
    }

    /** Rank r sends 5 r items, so the first sends none. */
    private void messagesArriveInOrderAndAreAnswered() {
        int[] items = IntStream.range(100 * rank, 105 * rank).toArray();
        Router router =
                new Router(comm, IntStream.of(items).map(item -> item % size).toArray());
        int[] arrived = router.send(items, 1);
        assertThat(arrived)
                .containsExactly(IntStream.range(0, size)
                        .flatMap(from -> IntStream.range(100 * from, 105 * from))
                        .filter(item -> item % size == rank)
                        .toArray());
        assertThat(router.reply(IntStream.of(arrived).map(item -> -item).toArray(), 1))
                .containsExactly(IntStream.of(items).map(item -> -item).toArray());
    }

    /** The system is the identity plus the graph's Laplacian, in blocks of two, and its solution the vertices' numbers. */
    private void verticesArePartitionedAndASystemIsSolved(SimplexMesh whole) {
        DistributedMesh part = MeshDistributor.distribute(comm, sliceOf(whole), null);
        LocalMesh local = part.local();
        int owned = local.ownedVertices();
        int[] global = local.globalVertices();
        assertThat(comm.concatenate(
                        Arrays.stream(global, 0, owned).asDoubleStream().toArray()))
                .containsExactlyInAnyOrder(
                        IntStream.range(0, whole.vertexCount()).asDoubleStream().toArray());
        assertThat(comm.sum(IntStream.range(0, local.mesh().cellCount())
                        .filter(local::ownsCell)
                        .count()))
                .isEqualTo(whole.cellCount());
        int[] numbers = Arrays.copyOf(Arrays.copyOf(global, owned), global.length);
        part.vertices().updateGhosts(numbers, 1);
        assertThat(numbers).containsExactly(global);

        BlockMatrix matrix = new BlockMatrix(BlockGraph.ofElements(local.mesh().cells(), whole.corners(), owned), 2);
        double[] right = new double[2 * owned];
        for (int row = 0; row < owned; row++) {
            int[] columns = Arrays.copyOfRange(
                    matrix.graph().columns(),
                    matrix.graph().rowStart()[row],
                    matrix.graph().rowStart()[row + 1]);
            for (int column : columns) {
                for (int c = 0; c < 2; c++) {
                    double entry = column == row ? columns.length : -1;
                    matrix.values()[matrix.offset(row, column) + 3 * c] = entry;
                    right[2 * row + c] += entry * (global[column] + c);
                }
            }
        }
        try (LinearSolver solver = new LinearSolver(comm, part.vertices(), matrix, Coupling.UNKNOWN)) {
            solver.matrixChanged();
            double[] solution = new double[right.length];
            assertThat(solver.solve(right, solution, 1e-12).converged()).isTrue();
            assertThat(solution)
                    .containsExactly(
                            IntStream.range(0, right.length)
                                    .mapToDouble(at -> global[at / 2] + at % 2)
                                    .toArray(),
                            within(1e-8));
        }
    }

    private void bytesReachTheRootInOrder() {
        List<Integer> lengths = new ArrayList<>();
        byte[] own = new byte[rank == 1 ? 0 : 100_000 + rank];
        Arrays.fill(own, (byte) rank);
        Funnel.toRoot(comm, own, part -> lengths.add(part.length - part[part.length - 1]));
        assertThat(lengths).hasSize(rank > 0 ? 0 : Math.max(1, size - 1)).allMatch(length -> length == 100_000);
        assertThatThrownBy(() -> Funnel.toRoot(comm, own, part -> {
                    throw new InputException("full");
                }))
                .hasMessage("full");
    }

    /** With ILU alone they grow as the cells along a side, and so fourfold here. */
    private void multigridIterationsHardlyGrowWithTheMesh() {
        assertThat((double) poissonIterations(160)).isLessThan(1.6 * poissonIterations(40));
    }

    /** The graph's Laplacian, held at one side of a square. The solution is x. */
    private int poissonIterations(int cells) {
        DistributedMesh part = MeshDistributor.distribute(
                comm, sliceOf(BoxMesh.create(new double[2], new double[] {1, 1}, new int[] {cells, cells})), null);
        double[] points = part.local().mesh().coordinates();
        BlockGraph graph = BlockGraph.ofElements(
                part.local().mesh().cells(), 3, part.local().ownedVertices());
        BlockMatrix matrix = new BlockMatrix(graph, 1);
        double[] right = new double[graph.rows()];
        for (int row = 0; row < graph.rows(); row++) {
            for (int entry = graph.rowStart()[row]; entry < graph.rowStart()[row + 1]; entry++) {
                int column = graph.columns()[entry];
                double value = column == row
                        ? graph.rowStart()[row + 1] - graph.rowStart()[row] - 1
                        : points[2 * row] == 0 ? 0 : -1;
                matrix.values()[matrix.offset(row, column)] = value;
                right[row] += value * points[2 * column];
            }
        }
        try (LinearSolver solver = new LinearSolver(comm, part.vertices(), matrix, new Coupling(true, true))) {
            solver.matrixChanged();
            double[] solution = new double[right.length];
            int iterations = solver.solve(right, solution, 1e-8).iterations();
            assertThat(solution)
                    .containsExactly(
                            IntStream.range(0, right.length)
                                    .mapToDouble(row -> points[2 * row])
                                    .toArray(),
                            within(1e-5));
            return iterations;
        }
    }

    private void cellsArePartitioned(SimplexMesh whole) {
        MeshSlice slice = sliceOf(whole);
        CellPartition partition = new CellPartition(comm, RefinableMesh.of(comm, slice));
        assertThat(comm.sum((long) partition.cells().ownedCells())).isEqualTo(whole.cellCount());
        double[] numbers = slice.cellSlices().rowsOf(rank).asDoubleStream().toArray();
        double[] byCell = partition.fromSlice(numbers, 1);
        for (int cell = 0; cell < byCell.length; cell++) {
            assertThat(partition
                            .cells()
                            .local()
                            .globalVertices()[partition.cells().mesh().vertex(cell, 0)])
                    .isEqualTo(whole.vertex((int) byCell[cell], 0));
        }
        assertThat(partition.toSlice(byCell, 1)).containsExactly(numbers);
    }

    private MeshSlice sliceOf(SimplexMesh whole) {
        Slices vertices = new Slices(whole.vertexCount(), size);
        Slices cells = new Slices(whole.cellCount(), size);
        int d = whole.dimension();
        int from = cells.first(rank) * (d + 1);
        int to = cells.first(rank + 1) * (d + 1);
        return new MeshSlice(
                d,
                vertices,
                Arrays.copyOfRange(whole.coordinates(), vertices.first(rank) * d, vertices.first(rank + 1) * d),
                cells,
                Arrays.copyOfRange(whole.cells(), from, to),
                Arrays.copyOfRange(whole.facetLabels(), from, to),
                whole.groups());
    }
}
