package org.pentaflow.jobs.run;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.pentaflow.core.InputException;
import org.pentaflow.core.mesh.BoxMesh;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.io.mesh.MeshFile;
import org.pentaflow.io.mesh.MeshSource;
import org.pentaflow.jobs.casefile.CaseChecks;
import org.pentaflow.jobs.casefile.CaseFile;
import org.pentaflow.jobs.casefile.FlowCase;
import org.pentaflow.jobs.casefile.MeshRequest;

/** A case and its whole mesh, checked against each other. This is the serial part, before any rank starts. */
public record PreparedCase(CaseFile file, SimplexMesh mesh, FlowCase flow) {
    public static PreparedCase load(Path caseFile, List<String> overrides, Consumer<String> warnings) {
        CaseFile file = CaseFile.read(caseFile, overrides);
        SimplexMesh mesh;
        try {
            mesh = loadMesh(file.mesh(), warnings);
        } catch (InputException e) {
            throw new InputException(file.meshPlace() + ": " + e.getMessage(), e);
        }
        return new PreparedCase(file, mesh, CaseChecks.check(file, mesh));
    }

    public SizeEstimate size() {
        return SizeEstimate.of(mesh, flow);
    }

    /** Leaves in the folder all that the ranks read. */
    public void writeTo(RunFolder folder) {
        MeshFile.write(folder.mesh(), mesh);
        AtomicFile.writeText(folder.caseFile(), file.asRun());
    }

    private static SimplexMesh loadMesh(MeshRequest request, Consumer<String> warnings) {
        MeshRequest.Box box = request.box();
        SimplexMesh mesh = box != null
                ? BoxMesh.create(box.from(), box.to(), box.cells())
                : MeshSource.load(
                        Objects.requireNonNull(request.source()), request.folder(), request.parameters(), warnings);
        double[] scale = request.scale();
        double[] coordinates = mesh.coordinates();
        // Any other length is reported with the case's other mistakes.
        if (scale.length == 1 || scale.length == mesh.dimension()) {
            Arrays.setAll(coordinates, at -> coordinates[at] * scale[at % scale.length]);
        }
        return mesh;
    }
}
