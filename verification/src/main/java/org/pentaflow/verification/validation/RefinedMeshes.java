package org.pentaflow.verification.validation;

import java.util.List;
import org.pentaflow.cluster.Machine;
import org.pentaflow.core.mesh.BuiltInMeshes;
import org.pentaflow.core.mesh.MeshStatistics;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.refine.Refinement;
import org.pentaflow.core.refine.RefinementRule;

/** Uniform refinement of pentatopes, against the counts and diameters of Neumüller and Steinbach. */
final class RefinedMeshes {
    private record Target(String mesh, int level, int vertices, double diameter) {}

    private static final List<Target> TARGETS = List.of(
            new Target("pentatope", 4, 4845, 0.125),
            new Target("pentatope", 5, 58905, 0.0625),
            new Target("kuhn4", 4, 83521, 0.125),
            new Target("cube96", 4, 297025, 0.1083));

    private RefinedMeshes() {}

    static void validate(Sheet sheet) {
        sheet.table("Mesh", "Level", "Cells", "Vertices", "Largest diameter", "The paper's", "Seconds");
        for (Target target : TARGETS) {
            long start = System.nanoTime();
            SimplexMesh mesh =
                    new Refinement(target.level, RefinementRule.FREUDENTHAL).apply(BuiltInMeshes.create(target.mesh));
            double seconds = 1e-9 * (System.nanoTime() - start);
            sheet.row(
                    target.mesh,
                    target.level,
                    mesh.cellCount(),
                    sheet.near(mesh.vertexCount(), target.vertices, 0),
                    sheet.near(MeshStatistics.of(mesh).diameters().getMax(), target.diameter, 5e-4),
                    target.diameter,
                    seconds);
        }
        sheet.paragraph(
                "The command's peak memory was " + sheet.atMost(1e-9 * Machine.peakResidentBytes(), 1.5) + " GB.");
    }
}
