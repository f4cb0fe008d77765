package org.pentaflow.jobs.casefile;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.refine.Refinement;

/**
 * The mesh that a case asks for: either a source or a box.
 *
 * @param source a file or a built-in name, as typed
 * @param folder the case file's folder, absolute; a relative source starts there
 * @param scale empty, one factor, or one per axis; for a source, its length is checked only when the case is bound
 * @param parameters values for the constants of a .geo file
 * @param extrusion applied after the scale
 * @param refinement applied by the ranks
 */
public record MeshRequest(
        @Nullable String source,
        Path folder,
        @Nullable Box box,
        double[] scale,
        Map<String, Double> parameters,
        Optional<Sweep> extrusion,
        Refinement refinement) {
    /** What is left to do once the mesh of space has been refined. */
    MeshRequest afterRefining() {
        return new MeshRequest(
                source,
                folder,
                box,
                scale,
                parameters,
                extrusion.map(sweep -> new Sweep(
                        sweep.end, (int) Math.min(Integer.MAX_VALUE, (long) sweep.layers << refinement.levels()))),
                new Refinement(0, refinement.rule()));
    }

    public record Sweep(double end, int layers) {}

    /** Opposite corners, and the number of divisions along each axis. */
    public record Box(double[] from, double[] to, int[] cells) {}
}
