package org.pentaflow.solver.run;

import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.MeshMotion;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.slice.Hyperplane;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.MeshSlice;

/** A rank's part of a space-time mesh, after its motion, and the cuts through it. */
public record SpaceTimeDomain(LocalMesh atRest, LocalMesh local, MeshMotion motion, Bounds bounds) {
    /** A share of the duration that moves a cut off the mesh's own time levels, and changes no value that matters. */
    private static final double NUDGE = 1e-7;

    /** Collective. */
    public static SpaceTimeDomain of(Communicator comm, MeshSlice slice, LocalMesh atRest, MeshMotion motion) {
        SimplexMesh mesh = atRest.mesh();
        double[] moved = motion.inTime(mesh.coordinates(), 0);
        comm.agreeing(() -> motion.checkOrientation(mesh.coordinates(), moved, mesh.dimension(), mesh.cells(), 0));
        return new SpaceTimeDomain(atRest, atRest.movedTo(moved), motion, slice.bounds(comm));
    }

    public Hyperplane at(double time) {
        return Hyperplane.atTime(time, bounds);
    }

    /** A cut next to this time in which every boundary facet knows its label. */
    public Hyperplane near(double time) {
        return at(nudged(time));
    }

    /** Just before this time; or, for the first, just after. */
    public double nudged(double time) {
        double nudge = NUDGE * (bounds.lastTime() - bounds.firstTime());
        return time - nudge > bounds.firstTime() ? time - nudge : time + nudge;
    }

    /** The velocities of points of the mesh at rest; empty if no motion was given. */
    public double[] velocities(double[] points) {
        return motion.velocities(points, 0, bounds.firstTime(), bounds.lastTime());
    }
}
