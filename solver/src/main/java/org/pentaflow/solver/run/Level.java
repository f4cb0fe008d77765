package org.pentaflow.solver.run;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.pentaflow.core.equation.DiscreteFunction;
import org.pentaflow.core.equation.SurfaceFacet;
import org.pentaflow.core.equation.SurfaceLoad;

/** The solution at one time, as observers see it. All is collective. */
public interface Level {
    double time();

    /** Where a function that jumps in time is to be read for this level. */
    default double sampledTime() {
        return time();
    }

    /** Over all ranks, if its mesh may be another than the given one. */
    default OptionalInt meshVertices() {
        return OptionalInt.empty();
    }

    /** It may also cover other times. */
    DiscreteFunction function();

    /** The equation's totals over all ranks; none if the function covers other times. */
    double[] totals();

    /** This rank's part of a surface. */
    List<SurfaceFacet> surface(Set<Integer> labels);

    /** This rank's part of its load. At the top of a slab, that is the mean over the slab. */
    SurfaceLoad load(Set<Integer> labels);

    /** Empty if it has no cells to show. */
    Optional<Shown> shown();

    /** The same facets in the mean state, and in that plus its root mean square fluctuation; if it has those. */
    default Optional<List<List<SurfaceFacet>>> meanSurfaces(Set<Integer> labels) {
        return Optional.empty();
    }
}
