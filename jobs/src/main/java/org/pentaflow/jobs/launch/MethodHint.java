package org.pentaflow.jobs.launch;

import java.util.List;
import java.util.function.Function;
import org.pentaflow.core.InputException;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.mesh.TimeCaps;
import org.pentaflow.jobs.casefile.CaseFile;

/** A method that takes the mesh's last axis for the wrong thing makes every vector and many groups wrong. This names that one cause. */
final class MethodHint {
    private MethodHint() {}

    /** @param reread the case with more overrides */
    static void check(CaseFile file, SimplexMesh mesh, Function<List<String>, CaseFile> reread) {
        boolean spaceTime = file.isSpaceTime();
        if (file.mesh().extrusion().isPresent()
                || file.hasBodies()
                || binds(file, mesh)
                || !file.isSoundWithoutMesh()) {
            return;
        }
        int d = mesh.dimension();
        if (spaceTime && binds(reread.apply(List.of("time.method=sst", "time.end=1", "time.slabs=1")), mesh)) {
            throw new InputException(file.placeOf("time", "method")
                    + ": with \"ust\" the mesh's last coordinate is time, but the case is written for all " + d
                    + " as space; use \"sst\" or \"steady\", or add mesh.extrude");
        }
        if (!spaceTime && binds(reread.apply(List.of("time.method=ust")), mesh)) {
            throw new InputException(file.placeOf("time", "method") + ": the mesh has " + d
                    + " dimensions, but the case is written for " + (d - 1) + "; if the last is time, use \"ust\"");
        }
    }

    private static boolean binds(CaseFile file, SimplexMesh mesh) {
        try {
            file.bind(
                    mesh.dimension(),
                    (file.isSpaceTime() && mesh.dimension() > 1 ? TimeCaps.mark(mesh) : mesh).groups());
            return true;
        } catch (InputException e) {
            return false;
        }
    }
}
