package org.pentaflow.jobs.launch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.pentaflow.core.InputException;
import org.pentaflow.core.mesh.BoxMesh;
import org.pentaflow.core.mesh.MeshBuilder;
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
 * @param wasCut whether it had cells that are no simplices
 */
record CaseMesh(SimplexMesh mesh, List<String> periodicSides, boolean wasCut) {
    /** Alternating diagonals do not match on periodic sides that lie an odd number of cells apart. The cut by numbers may, and that by place does. */
    static CaseMesh load(CaseFile file, Diagonals diagonals, Consumer<String> warnings) {
        CaseMesh first = read(file, diagonals, warnings);
        CaseMesh loaded = !first.wasCut || file.periodicSidesMatch(first.mesh)
                ? first
                : cutToMatch(file, Diagonals.BY_NUMBERS)
                        .or(() -> cutToMatch(file, Diagonals.BY_PLACE))
                        .orElse(first);
        return new CaseMesh(file.orderPeriodicSides(loaded.mesh), loaded.periodicSides, loaded.wasCut);
    }

    private static Optional<CaseMesh> cutToMatch(CaseFile file, Diagonals diagonals) {
        List<String> warnings = new ArrayList<>();
        try {
            return Optional.of(read(file, diagonals, warnings::add))
                    .filter(other -> file.periodicSidesMatch(other.mesh)
                            && warnings.stream().noneMatch(warning -> warning.contains(MeshBuilder.FOLDED)));
        } catch (InputException e) {
            return Optional.empty(); // this cut leaves a flat piece
        }
    }

    private static CaseMesh read(CaseFile file, Diagonals diagonals, Consumer<String> warnings) {
        List<String> periodicSides = new ArrayList<>();
        boolean[] wasCut = {false};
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
                wasCut[0] = true;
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
        return new CaseMesh(file.alignPeriodicSides(file.markAxis(mesh)), periodicSides, wasCut[0]);
    }
}
