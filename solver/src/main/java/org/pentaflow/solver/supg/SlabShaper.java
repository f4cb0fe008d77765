package org.pentaflow.solver.supg;

import java.util.Optional;
import org.pentaflow.core.supg.SupgEquation;
import org.pentaflow.parallel.MeshSlice;
import org.pentaflow.solver.run.Discretisation;

/** Gives each slab of a {@link March} its shape: on a fixed or moving mesh, or among moving bodies. All is collective. */
interface SlabShaper extends AutoCloseable {
    /**
     * What the march asks of a slab.
     *
     * @param factors the intervals of each vertex of the mesh
     * @param isRunUp whether the slab only lets the initial state settle
     */
    record Plan(Discretisation.Interval interval, int[] factors, CutOrder cut, boolean isRunUp) {}

    /**
     * A slab that stands on some sites.
     *
     * @param intervals those that each vertex of the mesh has got
     * @param fromFloor takes values at the sites below to the slab's vertices; NaN where there are none
     * @param toTop takes values at the slab's owned vertices to the sites at its top
     */
    record Shaped(SupgSolver solver, Sites top, int[] intervals, Transfer fromFloor, Transfer toTop) {}

    /** Of so many values at each point. It may change and return its argument. */
    interface Transfer {
        double[] apply(double[] values, int width);
    }

    /**
     * The sites on a mesh that no slab has stood on yet.
     *
     * @param factors the intervals of each vertex of the slice, which weigh the partition
     */
    Sites first(MeshSlice slice, int[] factors, double time);

    /** The longest slab in which no body passes more than a cell in each of so many intervals. */
    default double longestSlab(Sites floor, Discretisation.Interval interval, int intervals) {
        return Double.POSITIVE_INFINITY;
    }

    /** The same sites on a better partition, if the plan calls for one. */
    Optional<Sites> rebalance(Sites floor, Plan plan);

    /** The slab before is void after this. */
    Shaped shape(Sites floor, Plan plan, SupgEquation.Run shared);

    /** Whether slabs of the same plan share their matrix, so that a plan is worth keeping. */
    boolean reusesShapes();

    @Override
    void close();
}
