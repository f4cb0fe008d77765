package org.pentaflow.core.slab;

import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.MeshMotion;

/** Carries a slab of simplices along with its mesh. */
public final class MovingSlab {
    private final Slab slab;
    private final LocalMesh local;
    private final MeshMotion motion;
    private final double[] atRest;

    /** Takes a slab that has not moved yet. */
    public MovingSlab(Slab slab, LocalMesh local, MeshMotion motion) {
        this.slab = slab;
        this.local = local;
        this.motion = motion;
        atRest = slab.coordinates().clone();
    }

    /** Puts the slab's nodes where they are between these times, and returns their velocities. */
    public double[] moveTo(double start, double end) {
        int n = slab.spaceDimension();
        double[] vertices = local.mesh().coordinates();
        motion.checkOrientation(
                vertices, motion.at(vertices, end), n, local.mesh().cells(), end);
        double[] moved = motion.inTime(atRest, start);
        motion.checkOrientation(atRest, moved, n + 1, slab.elements(), start);
        System.arraycopy(moved, 0, slab.coordinates(), 0, moved.length);
        return motion.velocities(atRest, start, start, end);
    }
}
