package org.pentaflow.verification.benchmark;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.gas.Gas;
import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.gas.GasScheme;
import org.pentaflow.core.gas.Open;
import org.pentaflow.core.gas.assembly.GasSystem;
import org.pentaflow.core.gas.assembly.ReferenceState;
import org.pentaflow.core.mesh.BoxMesh;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.slab.SlabBuilder;
import org.pentaflow.core.supg.Kernels;
import org.pentaflow.core.supg.LawSet;
import org.pentaflow.core.supg.SlabMatrix;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.io.text.Json;
import org.pentaflow.jobs.run.ExitCode;
import org.pentaflow.jobs.run.Ranks;
import org.pentaflow.jobs.study.StudyTable;
import org.pentaflow.verification.validation.Sheet;

/** Times whole assemblies in 3D space, from gathering to the scaled and constrained matrix, with each kernel. */
public final class AssemblyBenchmark {
    private static final int CELLS_PER_SIDE = 12;
    private static final double SIDE = 1e-3;
    /** An acoustic Courant number of about 2. */
    private static final double TIME_STEP = 5e-7;

    private static final int WARM_UP_ROUNDS = 4;
    private static final int ROUNDS = 9;

    private static final List<String> TASKS = List.of("residual", "quick Jacobian", "exact Jacobian");
    private static final int STREAM_LENGTH = 40_000_000;

    private AssemblyBenchmark() {}

    /** A rank leaves its rates in the file that is named. */
    public static void main(String[] args) {
        Ranks.serve(List.of(), comm -> {
            AtomicFile.writeText(Path.of(args[0]), Json.text(measure()));
            return ExitCode.FINISHED;
        });
    }

    static void run(Sheet sheet) {
        Path file = sheet.work().resolve("rates.json");
        if (Ranks.launch(1, AssemblyBenchmark.class, List.of(file.toString())) != ExitCode.FINISHED) {
            throw new InputException("the assembly benchmark did not finish");
        }
        Map<String, Object> rates = Json.read(file);
        ToDoubleFunction<String> rate = name -> ((Number) Objects.requireNonNull(rates.get(name))).doubleValue();
        List<String> kernels = Kernels.available().stream().map(Kernels::name).toList();
        sheet.table(Stream.concat(Stream.of("Million elements a second"), kernels.stream())
                .toArray(String[]::new));
        for (String shape : List.of("Pentatopes", "Prisms")) {
            for (String task : TASKS) {
                String name = shape + ", " + task;
                sheet.row(Stream.concat(
                                Stream.of(name),
                                kernels.stream().map(kernel -> 1e-6 * rate.applyAsDouble(name + kernel)))
                        .toArray());
            }
        }
        sheet.paragraph(
                "One core streams " + Places.rounded(1e-9 * rate.applyAsDouble("bytes")) + " GB/s from memory.");
    }

    private static Map<String, Object> measure() {
        int[] cells = {CELLS_PER_SIDE, CELLS_PER_SIDE, CELLS_PER_SIDE};
        LocalMesh local = LocalMesh.whole(BoxMesh.create(new double[3], new double[] {SIDE, SIDE, SIDE}, cells));

        Map<String, DoubleSupplier> work = new LinkedHashMap<>();
        for (Slab slab : List.of(SlabBuilder.simplicial(local, TIME_STEP), SlabBuilder.flat(local, TIME_STEP))) {
            for (Kernels kernels : Kernels.available()) {
                GasSystem system = system(local, slab, kernels);
                double[] residual = new double[slab.nodeCount() * 5];
                for (String task : TASKS) {
                    work.put(
                            (slab.type() == ElementType.PRISM ? "Prisms, " : "Pentatopes, ") + task + kernels.name(),
                            () -> {
                                if (task.equals("residual")) {
                                    system.assemble(residual);
                                } else {
                                    system.linearise(task.startsWith("quick"));
                                }
                                return slab.elementCount();
                            });
                }
            }
        }
        work.put("bytes", stream());
        return medianRates(work);
    }

    /** Each piece of work returns how much it did. */
    private static Map<String, Object> medianRates(Map<String, DoubleSupplier> work) {
        Map<String, double[]> rates = new LinkedHashMap<>();
        for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
            for (Map.Entry<String, DoubleSupplier> piece : work.entrySet()) {
                long start = System.nanoTime();
                double amount = piece.getValue().getAsDouble();
                rates.computeIfAbsent(piece.getKey(), name -> new double[ROUNDS])[Math.max(0, round)] =
                        1e9 * amount / (double) (System.nanoTime() - start);
            }
        }
        Map<String, Object> medians = new LinkedHashMap<>();
        rates.forEach((name, values) -> medians.put(name, StudyTable.median(values)));
        return medians;
    }

    /** Reads two arrays that are far larger than the caches, as the linear solver reads its matrix and factors. */
    private static DoubleSupplier stream() {
        long[] one = new long[STREAM_LENGTH];
        long[] other = new long[STREAM_LENGTH];
        other[STREAM_LENGTH - 1] = 1;
        return () -> 2.0 * Long.BYTES * Arrays.mismatch(one, other);
    }

    private static GasSystem system(LocalMesh local, Slab slab, Kernels kernels) {
        Fields swirl = new Fields(
                (x, y, z, t) -> 1e5 + 1e4 * Math.sin(5 * x / SIDE),
                (x, y, z, t) -> 100 * Math.sin(6 * y / SIDE),
                (x, y, z, t) -> 100 * Math.sin(6 * z / SIDE),
                (x, y, z, t) -> 100 * Math.sin(6 * x / SIDE),
                (x, y, z, t) -> 300 + 30 * Math.cos(4 * z / SIDE));
        FlowBoundary open = new Open("all", 0, swirl);
        GasProblem problem = new GasProblem(
                3,
                Symmetry.NONE,
                TimeMethod.SST,
                false,
                Gas.AIR,
                GasScheme.usual(3),
                swirl,
                Fields.none(3),
                LawSet.NONE,
                Optional.empty(),
                Fields.none(3),
                Collections.nCopies(6, Optional.of(open)));
        GasSystem system = new GasSystem(
                Ensemble.ALONE,
                Halo.NONE,
                problem,
                slab,
                new SlabMatrix(slab.graph(), 5),
                kernels,
                new ReferenceState(Gas.AIR, 1e5, 300, 100));
        system.jacobian().allocate();
        system.startAt(0, problem.initialAt(local.mesh().coordinates(), 3, 0));
        return system;
    }
}
