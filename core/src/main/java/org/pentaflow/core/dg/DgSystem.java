package org.pentaflow.core.dg;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.pentaflow.core.algebra.AssembledMatrix;
import org.pentaflow.core.algebra.NonlinearSystem;
import org.pentaflow.core.equation.Budget;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.equation.SurfaceFacet;
import org.pentaflow.core.equation.SurfaceLoad;

/** An equation on one mesh, whose coordinates may change from slab to slab. All is collective. */
public interface DgSystem extends NonlinearSystem {
    @Override
    AssembledMatrix jacobian();

    /**
     * Takes up the mesh's present coordinates.
     *
     * @param guess for the owned cells
     * @param meshVelocity by vertex; empty if no motion was given
     * @param duration that of the mesh; 0 if steady
     */
    void pose(Inflow inflow, double[] guess, double[] meshVelocity, double duration);

    /** The coefficients, ghosts included. The system's own state may count from another level. */
    default double[] solution() {
        return state();
    }

    default void setSolution(double[] coefficients) {
        System.arraycopy(coefficients, 0, state(), 0, coefficients.length);
    }

    /** The owned coefficients, with what the equations leave free taken from an exact solution. */
    default double[] levelledTo(Fields exact) {
        return solution();
    }

    /** The component, if any, whose level nothing sets. */
    default OptionalInt freeComponent() {
        return OptionalInt.empty();
    }

    /** Whether a node of an owned cell has its value from the boundary. Not collective. */
    default boolean isFixed(int node) {
        return false;
    }

    /** Adds what a coarse space needs beside this cell's diagonal block. Not collective. */
    default void addCoarseStabilisation(int cell, double[] block) {}

    /** The method's own fluxes, at the present point of a lateral facet. Not collective. */
    SurfaceFacet surfaceAt(Region region, double area);

    /** By label, this rank's part of what leaves through fixed nodes beyond those fluxes, integrated over the mesh. */
    default Map<Integer, SurfaceLoad> reactions() {
        return Map.of();
    }

    /** For the state of the last residual. */
    List<Budget> budgets();
}
