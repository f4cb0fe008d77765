package org.pentaflow.jobs.cli;

import java.nio.file.Path;
import java.util.List;
import org.pentaflow.core.InputException;
import org.pentaflow.core.algebra.BlockGraph;
import org.pentaflow.core.algebra.BlockMatrix;
import org.pentaflow.core.supg.Kernels;
import org.pentaflow.io.hdf5.FileFormat;
import org.pentaflow.io.hdf5.Hdf5File;
import org.pentaflow.jobs.run.ExitCode;
import org.pentaflow.jobs.run.Ranks;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.LinearSolver;
import org.pentaflow.parallel.NodeLayout;

/** The ranks of {@code doctor}: they solve a system that couples them, and pass the answer through a file. */
public final class SmokeTest {
    private static final FileFormat FORMAT = new FileFormat("pentaflow smoke test", 1, true);

    private SmokeTest() {}

    public static void main(String[] arguments) {
        Ranks.serve(List.of(), comm -> {
            if (comm.size() != 2) {
                throw new InputException("mpirun started two processes, but MPI sees " + comm.size()
                        + "; are they from one installation?");
            }
            Path file = Path.of(arguments[0]);
            double[] mine = solve(comm);
            Hdf5File.write(file, comm, FORMAT, out -> out.put("x", mine, 1));
            double[] all;
            try (Hdf5File in = Hdf5File.open(file, comm, FORMAT)) {
                all = in.doubles("x");
            }
            boolean failed = comm.any(!(Math.hypot(all[0] - 1, all[1] - 2) < 1e-9));

            if (comm.isRoot()) {
                System.out.println("MPI          " + Communicator.mpiVersion());
                System.out.println("MPJ Express  " + Communicator.mpjVersion() + ", native device");
                System.out.println("PETSc        " + Communicator.petscVersion());
                System.out.println("HDF5         " + Hdf5File.libraryVersion() + ", parallel");
                System.out.println("Vector width " + Kernels.vector().lanes() + " lanes of double");
                System.out.println("Smoke test   2 ranks, GMRES and collective HDF5: " + (failed ? "FAILED" : "ok"));
            }
            return failed ? ExitCode.INTERNAL_FAULT : ExitCode.FINISHED;
        });
    }

    /** 2 x_0 - x_1 = 0 on rank 0, and 2 x_1 - x_0 = 3 on rank 1. */
    private static double[] solve(Communicator comm) {
        BlockMatrix matrix = new BlockMatrix(new BlockGraph(new int[] {0, 2}, new int[] {0, 1}), 1);
        matrix.values()[matrix.offset(0, 0)] = 2;
        matrix.values()[matrix.offset(0, 1)] = -1;
        double[] solution = new double[1];
        try (LinearSolver solver =
                new LinearSolver(comm, new NodeLayout(comm, 1, new int[] {1 - comm.rank()}), matrix)) {
            solver.matrixChanged();
            solver.solve(new double[] {3.0 * comm.rank()}, solution, 1e-12);
        }
        return solution;
    }
}
