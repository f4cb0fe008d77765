package org.pentaflow.solver.supg;

import org.pentaflow.core.supg.NodalFunction;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.run.Shown;
import org.pentaflow.solver.run.StartingState;

/** The points at which continuous fields live at one time, as a rank holds them. All is collective. */
interface Sites {
    /** The partition of the run's mesh, from which the points derive. */
    Partition partition();

    /** What the names of a checkpoint's tables at these points start with. */
    String prefix();

    /** @param values at all local points */
    double[] toSlice(double[] values, int width);

    /** The values at all local points, ghosts included. */
    double[] fromSlice(double[] inSlice, int width);

    /** The coordinates of the slice's points at the start of the run. */
    double[] firstCoordinates();

    /** This rank's run of the cells between the points. */
    int[] cells();

    /** Values at the points, for the vertices of the mesh: NaN where a body covers those. Not always a copy. */
    double[] atVertices(double[] values, int width);

    /**
     * Values at the points, after a change of the mesh.
     *
     * @param atVertices those that the change has left at the mesh's vertices
     * @param earlier the sites before it, whose values serve the other points
     */
    double[] inherit(double[] atVertices, int width, Sites earlier, double[] atEarlier);

    /** For each point, the value of the mesh's vertex that it derives from. */
    double[] fromVertices(int[] values);

    /** @param within the slab within which a moving mesh's velocity is taken */
    NodalFunction function(double[] state, double time, Discretisation.Interval within);

    /** By slice. */
    Shown.Mesh shownAt(double time);

    /** The state from which this process starts, by slice: the checkpoint's, or else the case's. */
    default double[] startingState(RunContext run) {
        return run.restored()
                .map(saved -> saved.table(prefix() + CarriedState.STATE))
                .orElseGet(() -> StartingState.at(run, firstCoordinates(), this::cells));
    }
}
