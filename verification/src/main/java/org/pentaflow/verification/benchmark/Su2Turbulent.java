package org.pentaflow.verification.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.pentaflow.io.Folders;
import org.pentaflow.jobs.run.Ranks;
import org.pentaflow.verification.validation.Sheet;
import org.pentaflow.verification.validation.TurbulentFlows;

/** Turbulent flows against SU2, with the same model on its published meshes. Each pair is timed once. */
final class Su2Turbulent {
    /** The ranges within which our lift and drag are to lie, and the reference in words. */
    private record Row(String title, String name, String mesh, double[] lift, double[] drag, String reference) {}

    private static final int MOST_STEPS = 80;

    private static final List<Row> ROWS = List.of(
            new Row(
                    "Plate, 137 × 97",
                    "plate-turbulent",
                    "mesh_flatplate_turb_137x97.su2",
                    new double[0],
                    around(TurbulentFlows.PLATE_DRAG, 0.015),
                    "Cd 0.002860"),
            new Row(
                    "NACA 0012 at 10°",
                    "naca-turbulent",
                    "n0012_225-65.su2",
                    new double[] {1.08, 1.11},
                    new double[] {0.0076, 0.0170},
                    "Cl 1.09, Cd 0.0123"),
            new Row(
                    "RAE 2822, case 6",
                    "rae-turbulent",
                    "mesh_RAE2822_turb.su2",
                    around(0.743, 0.03),
                    around(0.0127, 0.08),
                    "Cl 0.743, Cd 0.0127"));

    private Su2Turbulent() {}

    static void run(Sheet sheet) {
        Optional<String> solver = Su2Peer.solverOrSkip(sheet);
        Path meshes = Su2Peer.meshFolder();
        Optional<Row> lacking = ROWS.stream()
                .filter(row -> !Files.isRegularFile(meshes.resolve(row.mesh)))
                .findFirst();
        lacking.ifPresent(row -> sheet.skip(row.mesh + " is not in the folder that SU2_MESHES names"));
        if (solver.isEmpty() || lacking.isPresent()) {
            return;
        }
        sheet.table(
                "One rank",
                "Reference",
                "Our Cl",
                "SU2's",
                "Our Cd",
                "SU2's",
                "Newton steps",
                "Our CPU seconds",
                "SU2's",
                "Times as fast");
        List<Su2Twin> twins = ROWS.stream()
                .map(row -> compare(sheet, row, meshes, solver.get()))
                .toList();
        sheet.paragraph("Our Cf on the plate at x = 0.97 is "
                + sheet.near(
                        TurbulentFlows.plateFriction(twins.get(0).ourResult()), TurbulentFlows.PLATE_FRICTION, 0.01)
                + ", and NASA's is " + TurbulentFlows.PLATE_FRICTION + ".");
    }

    /** SU2 has no law of the wall here, so the mesh is one that resolves the walls of the passage. */
    static void runValve(Sheet sheet) {
        Su2Peer.solverOrSkip(sheet).ifPresent(solver -> {
            Su2Twin twin = Su2Twin.meshed(
                    "valve",
                    sheet.work(),
                    0.28,
                    Folders.readText(Ranks.home().resolve("test-meshes/poppet-open.geo"))
                            + "Mesh.ScalingFactor = 1e-3;\n");
            twin.ours();
            twin.theirs(solver);
            double theirs = 1e3 * Math.abs(twin.theirLast("Avg_Massflow"));
            sheet.table("Our flow (g/s)", "SU2's");
            sheet.row(sheet.near(1e3 * twin.ourLast(".mass_flow"), theirs, 0.15), theirs);
        });
    }

    private static Su2Twin compare(Sheet sheet, Row row, Path meshes, String solver) {
        Su2Twin twin = Su2Twin.on(row.name, sheet.work().resolve(row.name), meshes.resolve(row.mesh));
        Trials.Timed<Double> ours = Trials.once(twin::ours);
        Trials.Timed<Double> theirs = Trials.once(() -> twin.theirs(solver));
        boolean lifts = row.lift.length > 0;
        sheet.row(
                row.title,
                row.reference,
                lifts ? within(sheet, twin.ourLast(".lift_coefficient"), row.lift) : "",
                lifts ? twin.theirLast("CL") : "",
                within(sheet, ours.outcome(), row.drag),
                theirs.outcome(),
                sheet.atMost(twin.ourResult().number("newton_iterations"), MOST_STEPS),
                ours.cpu(),
                theirs.cpu(),
                sheet.atLeast(theirs.cpu() / ours.cpu(), 1));
        return twin;
    }

    private static double[] around(double value, double share) {
        return new double[] {value * (1 - share), value * (1 + share)};
    }

    private static String within(Sheet sheet, double value, double[] range) {
        return sheet.between(value, range[0], range[1]);
    }
}
