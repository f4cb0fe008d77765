package org.pentaflow.core.dg;

import java.util.Optional;
import java.util.function.BiFunction;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.equation.Equation;
import org.pentaflow.core.mesh.Bounds;

/** An equation for discontinuous elements. */
public interface DgEquation extends Equation {
    /** A table over all ranks, from sets of global vertices to numbers that are not negative. */
    interface VertexTable {
        /** Collective. For each wanted set, the smallest of the values that any rank gives it, or -1. */
        int[] smallest(int[] sets, int width, int[] values, int[] wanted);
    }

    int degree();

    /** Whether cells of one shape have equal blocks, and its matrix stores those once. */
    default boolean repeatsBlocks() {
        return false;
    }

    /**
     * Collective.
     *
     * @param bounds those of the whole mesh, of which the axes of space count
     */
    DgSystem system(Ensemble ranks, DgSpace space, Bounds bounds, Halo halo, VertexTable table);

    /** If the equation has one: from a state, ghosts included, the squared L2 error of each owned cell. */
    default Optional<BiFunction<DgSpace, double[], double[]>> errorEstimate() {
        return Optional.empty();
    }
}
