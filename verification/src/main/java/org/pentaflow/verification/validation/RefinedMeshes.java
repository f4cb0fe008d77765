package org.pentaflow.verification.validation;

import java.util.List;
import java.util.Locale;
import org.pentaflow.cluster.Machine;
import org.pentaflow.core.mesh.BuiltInMeshes;
import org.pentaflow.core.mesh.MeshStatistics;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.refine.Refinement;
import org.pentaflow.core.refine.RefinementRule;

/** Uniform refinement of pentatopes, against the counts and diameters of Neumüller and Steinbach and of a prototype. */
final class RefinedMeshes {
    private record Target(String mesh, RefinementRule rule, int level, int vertices, double diameter) {}

    private static final List<Target> TARGETS = List.of(
            new Target("pentatope", RefinementRule.FREUDENTHAL, 4, 4845, 0.125),
                    new Target("pentatope", RefinementRule.SHORTEST, 4, 4845, 0.1531),
            new Target("pentatope", RefinementRule.FREUDENTHAL, 5, 58905, 0.0625),
                    new Target("pentatope", RefinementRule.SHORTEST, 5, 58905, 0.07655),
            new Target("kuhn4", RefinementRule.FREUDENTHAL, 4, 83521, 0.125),
                    new Target("kuhn4", RefinementRule.SHORTEST, 4, 83521, 0.125),
            new Target("cube96", RefinementRule.FREUDENTHAL, 4, 297025, 0.1083),
                    new Target("cube96", RefinementRule.SHORTEST, 4, 297025, 0.09375));

    private RefinedMeshes() {}

    static void validate(Sheet sheet) {
        sheet.table("Mesh", "Rule", "Level", "Cells", "Vertices", "Largest diameter", "Reference", "Seconds");
        for (Target target : TARGETS) {
            long start = System.nanoTime();
            SimplexMesh mesh = new Refinement(target.level, target.rule).apply(BuiltInMeshes.create(target.mesh));
            double seconds = 1e-9 * (System.nanoTime() - start);
            sheet.row(
                    target.mesh,
                    target.rule.name().toLowerCase(Locale.ROOT),
                    target.level,
                    mesh.cellCount(),
                    sheet.near(mesh.vertexCount(), target.vertices, 0),
                    sheet.near(MeshStatistics.of(mesh).diameters().getMax(), target.diameter, 5e-4),
                    target.diameter,
                    sheet.atMost(seconds, 5));
        }
        sheet.paragraph(
                "The command's peak memory was " + sheet.atMost(1e-9 * Machine.peakResidentBytes(), 1.5) + " GB.");
    }
}
