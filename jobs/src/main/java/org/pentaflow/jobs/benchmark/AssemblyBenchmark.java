package org.pentaflow.jobs.benchmark;

import java.io.PrintStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pentaflow.core.flow.FlowBoundary;
import org.pentaflow.core.flow.FlowFields;
import org.pentaflow.core.flow.FlowLevel;
import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.flow.FlowScheme;
import org.pentaflow.core.flow.Gas;
import org.pentaflow.core.flow.TimeMethod;
import org.pentaflow.core.flow.assembly.FlowSystem;
import org.pentaflow.core.flow.assembly.ReferenceState;
import org.pentaflow.core.flow.kernel.Kernels;
import org.pentaflow.core.mesh.BoxMesh;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.slab.SlabBuilder;
import org.pentaflow.jobs.run.ExitCode;
import org.pentaflow.jobs.run.Ranks;

/** Times whole assemblies in 3D space, from gathering to the scaled and constrained matrix, with each kernel. */
public final class AssemblyBenchmark {
    private static final int CELLS_PER_SIDE = 12;
    private static final double SIDE = 1e-3;
    /** An acoustic Courant number of about 2. */
    private static final double TIME_STEP = 5e-7;

    private static final double WARM_UP_SECONDS = 3;
    private static final int ROUNDS = 9;

    private AssemblyBenchmark() {}

    public static void main(String[] args) {
        Ranks.serve(List.of(), comm -> {
            run(System.out);
            return ExitCode.FINISHED;
        });
    }

    static void run(PrintStream out) {
        int[] cells = {CELLS_PER_SIDE, CELLS_PER_SIDE, CELLS_PER_SIDE};
        SimplexMesh box = BoxMesh.create(new double[3], new double[] {SIDE, SIDE, SIDE}, cells);
        LocalMesh local = new LocalMesh(
                box, box.vertexCount(), IntStream.range(0, box.vertexCount()).toArray());
        Kernels vector = Kernels.vector(3);
        out.printf(Locale.ROOT, "Assembly, in million elements a second; medians of %d interleaved rounds%n", ROUNDS);
        out.printf(Locale.ROOT, "%-34s %8s %9s %6s%n", "", "scalar", vector.name(), "ratio");
        compare(out, "pentatopes", local, SlabBuilder.simplicial(local, TIME_STEP), vector);
        compare(out, "prisms", local, SlabBuilder.flat(local, TIME_STEP), vector);
    }

    private static void compare(PrintStream out, String name, LocalMesh local, Slab slab, Kernels vector) {
        FlowSystem[] systems = {system(local, slab, Kernels.scalar()), system(local, slab, vector)};
        double[] residual = new double[slab.nodeCount() * 5];
        for (FlowSystem system : systems) {
            for (double spent = 0; spent < WARM_UP_SECONDS; ) {
                spent += seconds(system, residual, true) + seconds(system, residual, false);
            }
        }
        for (boolean withJacobian : new boolean[] {true, false}) {
            double[][] rates = new double[2][ROUNDS];
            for (int round = 0; round < 2 * ROUNDS; round++) {
                rates[round % 2][round / 2] =
                        1e-6 * slab.elementCount() / seconds(systems[round % 2], residual, withJacobian);
            }
            String label = name + (withJacobian ? ", Jacobian and residual" : ", residual alone");
            double scalar = median(rates[0]);
            double vectorised = median(rates[1]);
            out.printf(Locale.ROOT, "%-34s %8.3f %9.3f %6.2f%n", label, scalar, vectorised, vectorised / scalar);
        }
    }

    private static FlowSystem system(LocalMesh local, Slab slab, Kernels kernels) {
        FlowFields swirl = new FlowFields(
                (x, y, z, t) -> 1e5 + 1e4 * Math.sin(5 * x / SIDE),
                (x, y, z, t) -> 100 * Math.sin(6 * y / SIDE),
                (x, y, z, t) -> 100 * Math.sin(6 * z / SIDE),
                (x, y, z, t) -> 100 * Math.sin(6 * x / SIDE),
                (x, y, z, t) -> 300 + 30 * Math.cos(4 * z / SIDE));
        FlowBoundary open = new FlowBoundary("all", 0, FlowBoundary.Type.OPEN, swirl);
        FlowProblem problem = new FlowProblem(
                3,
                TimeMethod.SST,
                Gas.AIR,
                FlowScheme.usual(3),
                swirl,
                FlowFields.none(3),
                Collections.nCopies(6, Optional.of(open)));
        FlowSystem system = new FlowSystem(problem, slab, kernels, new ReferenceState(Gas.AIR, 1e5, 300, 100));
        system.startAt(0, FlowLevel.interpolate(local, swirl, 0).state());
        return system;
    }

    private static double seconds(FlowSystem system, double[] residual, boolean withJacobian) {
        long start = System.nanoTime();
        system.assemble(residual, withJacobian);
        return 1e-9 * (System.nanoTime() - start);
    }

    private static double median(double[] values) {
        Arrays.sort(values);
        return values[values.length / 2];
    }
}
