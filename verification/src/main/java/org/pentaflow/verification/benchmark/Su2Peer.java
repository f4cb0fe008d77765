package org.pentaflow.verification.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import org.pentaflow.core.Places;
import org.pentaflow.verification.validation.Sheet;

/** Steady flows and a vortex against SU2: on the same mesh, and on a mesh of ours that is just as exact as SU2's. */
final class Su2Peer {
    /**
     * @param mesh the name of a published file, or the size for Gmsh
     * @param exact the drag coefficient, or 0 if the case gives its own error; NaN if none is known
     * @param target our share of SU2's time
     */
    private record Row(String title, String name, String mesh, double exact, double target) {
        boolean isPublished() {
            return mesh.endsWith(".su2");
        }

        /** In per cent, but for the vortex. */
        double errorOf(double value) {
            return exact == 0 ? value : Math.round(1e4 * (value / exact - 1)) / 100.0;
        }
    }

    /** The cone's drag is Taylor and Maccoll's, the cylinder's Bayraktar, Mierka and Turek's, NACA's that of converged published runs, and the plate's Blasius's. */
    private static final List<Row> ROWS = List.of(
            new Row("Vortex, error of p in L2", "vortex", "0.2", 0, 1),
            new Row("Plate, Re 200,000", "plate", "mesh_flatplate_turb_137x97.su2", 1.328 / Math.sqrt(2e5), 1),
            new Row("NACA 0012, Re 5000", "naca", "n0012_225-65.su2", 0.0555, 1),
            new Row("RAE 2822, Re 5000", "rae", "mesh_RAE2822_turb.su2", Double.NaN, 1),
            new Row("Cylinder in a duct of liquid", "cylinder", "0.008", 6.18533, 0.3),
            new Row("Cone at Mach 2, 84,000 cells", "cone", "0.0215", 0.20225, 1),
            new Row("Cone at Mach 2, 610,000 cells", "cone", "0.011", 0.20225, 0.5));

    /** A pair of runs that takes more CPU seconds than this averages the noise by itself, and is not repeated. */
    private static final double LONG = 25;

    /** Our mesh is made coarser by this factor, again and again, until its error is above SU2's. */
    private static final double COARSER = Math.sqrt(2);

    private static final int MOST_COARSENINGS = 4;

    private Su2Peer() {}

    static void run(Sheet sheet) {
        Optional<String> solver = solverOrSkip(sheet);
        if (solver.isEmpty()) {
            return;
        }
        sheet.table(
                "One rank",
                "Our error (%)",
                "SU2's (%)",
                "Our CPU seconds",
                "SU2's",
                "Times as fast",
                "Times as fast at SU2's error");
        Path meshes = meshFolder();
        for (Row row : ROWS) {
            if (!row.isPublished()) {
                compare(sheet, row, meshed(sheet, row, 0), solver.get());
            } else if (Files.isRegularFile(meshes.resolve(row.mesh))) {
                compare(
                        sheet,
                        row,
                        Su2Twin.on(row.name, sheet.work().resolve(row.name), meshes.resolve(row.mesh)),
                        solver.get());
            } else {
                sheet.row(
                        row.title,
                        "skipped: " + row.mesh + " is not in the folder that SU2_MESHES names",
                        "",
                        "",
                        "",
                        "",
                        "");
            }
        }
    }

    static Optional<String> solverOrSkip(Sheet sheet) {
        Optional<String> solver = Su2Twin.solver();
        if (solver.isEmpty()) {
            sheet.skip(
                    "SU2_CFD is neither on the path nor in the folder that SU2_RUN names; it is conda-forge's package su2");
        }
        return solver;
    }

    static Path meshFolder() {
        return Path.of(System.getenv().getOrDefault("SU2_MESHES", "."));
    }

    private static void compare(Sheet sheet, Row row, Su2Twin twin, String solver) {
        List<Supplier<Double>> contenders = List.of(twin::ours, () -> twin.theirs(solver));
        List<Trials.Timed<Double>> first = contenders.stream().map(Trials::once).toList();
        List<Trials.Timed<Double>> runs =
                first.get(0).cpu() + first.get(1).cpu() > LONG ? first : Trials.interleave(contenders);
        OptionalDouble coarse = row.isPublished()
                ? OptionalDouble.empty()
                : coarsest(sheet, row, Math.abs(row.errorOf(runs.get(1).outcome())));
        double peer = runs.get(1).cpu();
        Function<Integer, Object> error = run -> Double.isNaN(row.exact)
                ? "Cd " + Places.rounded(runs.get(run).outcome())
                : row.errorOf(runs.get(run).outcome());
        sheet.row(
                row.title,
                error.apply(0),
                error.apply(1),
                runs.get(0).cpu(),
                peer,
                sheet.atLeast(peer / runs.get(0).cpu(), 1 / row.target),
                coarse.isPresent() ? peer / coarse.getAsDouble() : "");
    }

    /** Our CPU seconds on the coarsest mesh with no more than this error, if that is coarser than the given one. */
    private static OptionalDouble coarsest(Sheet sheet, Row row, double error) {
        OptionalDouble seconds = OptionalDouble.empty();
        for (int level = 1; level <= MOST_COARSENINGS; level++) {
            Trials.Timed<Double> run = Trials.once(meshed(sheet, row, level)::ours);
            if (Math.abs(row.errorOf(run.outcome())) > error) {
                break;
            }
            seconds = OptionalDouble.of(run.cpu());
        }
        return seconds;
    }

    private static Su2Twin meshed(Sheet sheet, Row row, int level) {
        return Su2Twin.meshed(
                row.name,
                sheet.work().resolve(row.name + "-" + row.mesh + "-" + level),
                Double.parseDouble(row.mesh) * Math.pow(COARSER, level));
    }
}
