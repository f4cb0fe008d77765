package org.pentaflow.verification.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.pentaflow.cluster.Machine;
import org.pentaflow.core.InputException;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.io.Folders;
import org.pentaflow.io.foreign.Su2Reader;
import org.pentaflow.io.text.Csv;
import org.pentaflow.io.text.NumberTable;
import org.pentaflow.jobs.api.Frame;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.FieldPicture;

/** One case on one mesh, set up in a folder for both SU2 and us. Its files lie in the resource folder su2. */
final class Su2Twin {
    /** The vortex's time step in SU2, which is as long as its Runge-Kutta method bears. */
    private static final double VORTEX_STEP = 10.0 / 110;

    private final String name;
    private final Path folder;

    private Su2Twin(String name, Path folder) {
        this.name = name;
        this.folder = Folders.create(folder);
        AtomicFile.writeText(folder.resolve("case.toml"), resource(name + ".toml"));
        AtomicFile.writeText(
                folder.resolve("case.cfg"),
                resource("common.cfg") + (marches() ? "" : resource("steady.cfg")) + resource(name + ".cfg"));
    }

    /** On a mesh that Gmsh makes, with this size of its smallest cells. */
    static Su2Twin meshed(String name, Path folder, double size) {
        return meshed(name, folder, size, resource(name + ".geo"));
    }

    static Su2Twin meshed(String name, Path folder, double size, String geometry) {
        Su2Twin twin = new Su2Twin(name, folder);
        AtomicFile.writeText(folder.resolve("mesh.geo"), geometry);
        twin.execute(
                System.getenv().getOrDefault("PENTAFLOW_GMSH", "gmsh"),
                "mesh.geo",
                "-3",
                "-nt",
                "1",
                "-setnumber",
                "size",
                Double.toString(size),
                "-o",
                "mesh.su2");
        if (name.equals("cylinder")) {
            twin.writeInlet();
        } else if (twin.marches()) {
            twin.writeVortex();
        }
        return twin;
    }

    static Su2Twin on(String name, Path folder, Path mesh) {
        Su2Twin twin = new Su2Twin(name, folder);
        AtomicFile.copy(mesh, folder.resolve("mesh.su2"));
        return twin;
    }

    /** SU2_CFD in the folder that SU2_RUN names, or else on the path. */
    static Optional<String> solver() {
        return Stream.concat(
                        Stream.ofNullable(System.getenv("SU2_RUN"))
                                .map(home -> Path.of(home, "SU2_CFD")
                                        .toAbsolutePath()
                                        .toString()),
                        Stream.of("SU2_CFD"))
                .filter(Machine::hasProgram)
                .findFirst();
    }

    /** Runs our solver. Gives the drag coefficient; for the vortex, the error of p. */
    double ours() {
        Result run = new Job(folder.resolve("case.toml"), folder.resolve("out"))
                .options("--force")
                .quiet()
                .run();
        if (marches()) {
            Frame last = run.lastFrame();
            return vortexError(FieldPicture.meshOf(last), last.field("p"));
        }
        return ourLast(".drag_coefficient");
    }

    /** Of our last run. */
    Result ourResult() {
        return Result.open(folder.resolve("out"));
    }

    /** The last value of the column of our history whose name ends so. */
    double ourLast(String ending) {
        NumberTable history = NumberTable.read(folder.resolve("out/history.csv"));
        return last(history.column(history.columns().stream()
                .filter(column -> column.endsWith(ending))
                .findFirst()
                .orElseThrow()));
    }

    double theirLast(String column) {
        List<List<String>> history =
                Csv.parse(Folders.readText(folder.resolve("history.csv"))); // other columns may hold "-nan"
        return Double.parseDouble(
                history.get(history.size() - 1).get(history.get(0).indexOf(column)));
    }

    /** The same for SU2. */
    double theirs(String solver) {
        execute(solver, "case.cfg");
        if (!marches()) {
            return theirLast("CD");
        }
        NumberTable end = NumberTable.read(Collections.max(Folders.list(folder, "end_\\d+\\.csv")));
        double[] density = end.column("Density");
        double[] x = end.column("Momentum_x");
        double[] y = end.column("Momentum_y");
        double[] pressure = end.column("Energy");
        Arrays.setAll(pressure, k -> 0.4 * (pressure[k] - (x[k] * x[k] + y[k] * y[k]) / (2 * density[k])));
        return vortexError(mesh(), pressure);
    }

    private boolean marches() {
        return name.equals("vortex");
    }

    private SimplexMesh mesh() {
        return Su2Reader.read(folder.resolve("mesh.su2"), warning -> {});
    }

    /** SU2 takes a profile as a table of the inlet's vertices: place, T, speed and direction. */
    private void writeInlet() {
        double[] points = mesh().coordinates();
        List<String> rows = new ArrayList<>();
        for (int at = 0; at < points.length; at += 3) {
            double y = points[at + 1];
            double z = points[at + 2];
            if (Math.abs(points[at]) < 1e-9) {
                rows.add(points[at] + " " + y + " " + z + " 300 "
                        + Math.max(0, 7.2 * y * z * (0.41 - y) * (0.41 - z) / Math.pow(0.41, 4)) + " 1 0 0\n");
            }
        }
        AtomicFile.writeText(
                folder.resolve("inlet.dat"),
                "NMARK= 1\nMARKER_TAG= inlet\nNROW=" + rows.size() + "\nNCOL=8\n" + String.join("", rows));
    }

    /** SU2 starts from two restart files: one a step before the start, and one at it. */
    private void writeVortex() {
        double[] points = mesh().coordinates();
        for (int level = 0; level < 2; level++) {
            StringBuilder text =
                    new StringBuilder("\"PointID\",\"x\",\"y\",\"Density\",\"Momentum_x\",\"Momentum_y\",\"Energy\"\n");
            for (int at = 0; at < points.length; at += 2) {
                double[] state = vortex(points, at, (level - 1) * VORTEX_STEP);
                double density = Math.pow(state[0], 1 / 1.4);
                text.append(Csv.row(List.of(
                        at / 2,
                        points[at],
                        points[at + 1],
                        density,
                        density * state[1],
                        density * state[2],
                        state[0] / 0.4 + density * (state[1] * state[1] + state[2] * state[2]) / 2)));
            }
            AtomicFile.writeText(folder.resolve("start_0000" + level + ".csv"), text.toString());
        }
    }

    /** The exact p, u and v. After the whole run they are as at the start. */
    private static double[] vortex(double[] points, int at, double time) {
        double x = points[at] - time;
        double y = points[at + 1] - time;
        double swirl = 5 / (2 * Math.PI) * Math.exp((1 - x * x - y * y) / 2);
        return new double[] {Math.pow(1 - swirl * swirl / 7, 3.5), 1 - swirl * y, 1 + swirl * x};
    }

    /** In the L2 norm of the values at the vertices, which both solvers have. */
    private static double vortexError(SimplexMesh mesh, double[] pressure) {
        Simplex triangle = new Simplex(2);
        double sum = 0;
        for (int at = 0; at < mesh.cells().length; at++) {
            int vertex = mesh.cells()[at];
            sum += triangle.load(mesh, at / 3).measure()
                    / 3
                    * Math.pow(pressure[vertex] - vortex(mesh.coordinates(), 2 * vertex, 0)[0], 2);
        }
        return Math.sqrt(sum);
    }

    private void execute(String... words) {
        Path log = folder.resolve("peer.log");
        ProcessBuilder command = new ProcessBuilder(words)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        command.environment().putAll(Map.of("OMP_NUM_THREADS", "1", "OPENBLAS_NUM_THREADS", "1"));
        try {
            if (command.start().onExit().join().exitValue() != 0) {
                throw new InputException(words[0] + " failed; see " + log);
            }
        } catch (IOException e) {
            throw new InputException("cannot start " + words[0] + ": " + e.getMessage(), e);
        }
    }

    private static double last(double[] values) {
        return values[values.length - 1];
    }

    private static String resource(String file) {
        try (InputStream stream = Objects.requireNonNull(Su2Twin.class.getResourceAsStream("su2/" + file))) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
