package org.pentaflow.jobs.launch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.pentaflow.core.mesh.BoxMesh;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.elements.Diagonals;
import org.pentaflow.io.mesh.MeshRemarks;
import org.pentaflow.io.mesh.MeshSource;
import org.pentaflow.jobs.casefile.CaseFile;
import org.pentaflow.jobs.casefile.MeshRequest;

/**
 * A case's mesh as it is read and scaled, before any body is carved.
 *
 * @param periodicSides the pairs that its file declares periodic
 * @param alternates whether it had quadrilaterals or hexahedra, and their diagonals alternate
 */
record CaseMesh(SimplexMesh mesh, List<String> periodicSides, boolean alternates) {
    /** Alternating diagonals do not match on periodic sides that lie an odd number of cells apart. The cut by numbers may. */
    static CaseMesh load(CaseFile file, Diagonals diagonals, Consumer<String> warnings) {
        CaseMesh loaded = read(file, diagonals, warnings);
        if (loaded.alternates && !file.periodicSidesMatch(loaded.mesh)) {
            loaded = read(file, Diagonals.BY_NUMBERS, warning -> {});
        }
        return new CaseMesh(file.orderPeriodicSides(loaded.mesh), loaded.periodicSides, loaded.alternates);
    }

    private static CaseMesh read(CaseFile file, Diagonals diagonals, Consumer<String> warnings) {
        List<String> periodicSides = new ArrayList<>();
        boolean[] alternates = {false};
        MeshRemarks remarks = new MeshRemarks() {
            @Override
            public void warn(String warning) {
                warnings.accept(warning);
            }

            @Override
            public void periodic(String sides) {
                periodicSides.add(sides);
            }

            @Override
            public Diagonals diagonals() {
                alternates[0] = diagonals == Diagonals.ALTERNATING;
                return diagonals;
            }
        };
        MeshRequest request = file.mesh();
        MeshRequest.Box box = request.box();
        SimplexMesh mesh = box != null
                ? BoxMesh.create(box.from(), box.to(), box.cells())
                : MeshSource.load(
                        Objects.requireNonNull(request.source()), request.folder(), request.parameters(), remarks);
        double[] scale = request.scale();
        double[] coordinates = mesh.coordinates();
        // Any other length is reported with the case's other mistakes.
        if (scale.length == 1 || scale.length == mesh.dimension()) {
            Arrays.setAll(coordinates, at -> coordinates[at] * scale[at % scale.length]);
        }
        return new CaseMesh(mesh, periodicSides, alternates[0]);
    }
}
