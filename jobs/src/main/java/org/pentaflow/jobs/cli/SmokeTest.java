package org.pentaflow.jobs.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pentaflow.cluster.Machine;
import org.pentaflow.core.InputException;
import org.pentaflow.core.algebra.BlockGraph;
import org.pentaflow.core.algebra.BlockMatrix;
import org.pentaflow.core.mesh.Groups;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.supg.Kernels;
import org.pentaflow.io.hdf5.FileFormat;
import org.pentaflow.io.hdf5.Hdf5File;
import org.pentaflow.jobs.run.ExitCode;
import org.pentaflow.jobs.run.MpiBuild;
import org.pentaflow.jobs.run.Ranks;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.Coupling;
import org.pentaflow.parallel.GraphPartitioner;
import org.pentaflow.parallel.LinearSolver;
import org.pentaflow.parallel.MeshSlice;
import org.pentaflow.parallel.Slices;
import org.pentaflow.solver.supg.Partition;

/** The ranks of {@code doctor}: they partition a mesh, solve a system on it, and pass the answer through a file. */
public final class SmokeTest {
    private static final FileFormat FORMAT = new FileFormat("pentaflow smoke test", 1);

    private static final int VERTICES_A_RANK = 8;
    private static final int LONG_MESSAGE = 1 << 17;

    private SmokeTest() {}

    public static void main(String[] arguments) {
        Ranks.serve(List.of(), comm -> {
            if (comm.size() != Integer.parseInt(arguments[1])) {
                throw new InputException("the launcher started " + arguments[1] + " processes, but MPI sees "
                        + comm.size() + "; are they from one installation? With SLURM, use srun --mpi=pmix");
            }
            Path file = Path.of(arguments[0]);
            double[] mine = solve(comm, VERTICES_A_RANK * comm.size());
            Hdf5File.write(file, comm, FORMAT, out -> out.put("x", mine, 1));
            double[] all;
            try (Hdf5File in = Hdf5File.open(file, comm, FORMAT)) {
                all = in.doubles("x");
            }
            boolean failed = comm.any(
                    !IntStream.range(0, all.length).allMatch(k -> Math.abs(all[k] - k - 1) < 1e-6 * all.length));
            long nodes = LongStream.of(comm.allGather((long) Machine.hostName().hashCode()))
                    .distinct()
                    .count();

            String network = timeNetwork(comm);
            if (comm.isRoot()) {
                System.out.println("MPI          " + Communicator.mpiVersion());
                System.out.println("Transport    " + MpiBuild.transport()
                        + (nodes > 1 && MpiBuild.transport().matches("ob1 over (sm, )?tcp(, vader)?")
                                ? "; so the nodes talk by TCP, and not by any faster network"
                                : ""));
                System.out.println("MPJ Express  " + Communicator.mpjVersion() + ", native device");
                System.out.println("PETSc        " + Communicator.petscVersion());
                System.out.println("Partitioner  " + GraphPartitioner.name());
                System.out.println("HDF5         " + Hdf5File.libraryVersion() + ", parallel");
                System.out.println("Vector width " + Kernels.vector().lanes() + " lanes of double");
                System.out.println("Network      " + network);
                System.out.println(
                        "Smoke test   " + comm.size() + " ranks" + (nodes > 1 ? " on " + nodes + " nodes" : "")
                                + ", GMRES and collective HDF5: " + (failed ? "FAILED" : "ok"));
            }
            return failed ? ExitCode.INTERNAL_FAULT : ExitCode.FINISHED;
        });
    }

    private static String timeNetwork(Communicator comm) {
        return comm.size() == 1
                ? "not timed on one rank"
                : String.format(
                        Locale.ROOT,
                        "for the site file: latency_us = %.3f and bandwidth_gb_s = %.3f",
                        1e6 * comm.messageSeconds(Double.BYTES),
                        1e-9 * LONG_MESSAGE / comm.messageSeconds(LONG_MESSAGE));
    }

    /** -x_(k-1) + 2 x_k - x_(k+1) = 0 along a chain, with x = 0 before it and its length plus 1 after it. Returns this rank's slice. */
    private static double[] solve(Communicator comm, int count) {
        Slices vertices = new Slices(count, comm.size());
        Slices cells = new Slices(count - 1, comm.size());
        int[] ends = cells.rowsOf(comm.rank())
                .flatMap(cell -> IntStream.of(cell, cell + 1))
                .toArray();
        Partition partition = new Partition(
                comm,
                new MeshSlice(
                        1,
                        vertices,
                        vertices.rowsOf(comm.rank()).asDoubleStream().toArray(),
                        cells,
                        ends,
                        new int[ends.length],
                        new Groups(List.of(), List.of())),
                null);
        LocalMesh local = partition.local();
        BlockGraph graph = BlockGraph.ofElements(local.mesh().cells(), 2, local.ownedVertices());
        BlockMatrix matrix = new BlockMatrix(graph, 1);
        Arrays.fill(matrix.values(), -1);
        double[] right = new double[graph.rows()];
        for (int row = 0; row < right.length; row++) {
            matrix.values()[matrix.offset(row, row)] = 2;
            right[row] = local.globalVertices()[row] == count - 1 ? count + 1 : 0;
        }
        double[] solution = new double[right.length];
        try (LinearSolver solver = new LinearSolver(comm, partition.vertices(), matrix, Coupling.UNKNOWN)) {
            solver.matrixChanged();
            solver.solve(right, solution, 1e-12);
        }
        return partition.toSlice(solution, 1);
    }
}
