package org.pentaflow.core.supg;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.pentaflow.core.algebra.NonlinearSystem;
import org.pentaflow.core.equation.Budget;
import org.pentaflow.core.equation.Finding;
import org.pentaflow.core.equation.SurfaceLoad;

/** An equation on one shape of slab. One instance serves all slabs of that shape. All is collective. */
public interface SlabModel {
    /**
     * @param loads this rank's part by label, integrated over the slab
     * @param corrections what the reactions make of the fluxes, {@code [vertex][entry]} at the owned vertices; or none
     */
    record Measured(List<Budget> budgets, Map<Integer, SurfaceLoad> loads, double[] corrections, int width) {}

    NonlinearSystem system();

    /** The systems that are solved one by one once the first has been, as that does not depend on them. */
    default List<NonlinearSystem> followers() {
        return List.of();
    }

    /** Call it before those are solved. */
    default void beginFollowers() {}

    /** For a flow: the mass that each element's own term takes from each of its nodes, {@code [element][node]}, in the present state. */
    default double[] massResiduals() {
        return new double[0];
    }

    /** For a flow: by owned node, ∫ N over the step of its pseudo-time at this Courant number. Collective. */
    default double[] pseudoTimeRates(double courant) {
        return new double[0];
    }

    /** Call it when the slab's coordinates have changed, before {@link #startAt}. */
    void meshMoved(double[] nodeVelocities);

    /**
     * Poses the slab that starts at this time, and takes Y⁻ as the first guess.
     *
     * @param before Y⁻ at each vertex, ghosts included
     */
    void startAt(double time, double[] before);

    /**
     * Call it after {@link #startAt}.
     *
     * @param memory what {@link #memory} gave after the last slab, at each vertex; empty at first
     */
    default void recall(double[] memory) {}

    /** What the next slab is to know beside the state: {@code [vertex][entry]}, of which the owned vertices count. */
    default double[] memory() {
        return new double[0];
    }

    /**
     * Poses a slab that has failed again, with more care. Tells whether that is worth an attempt.
     *
     * @param isShortest whether the slab cannot be split instead
     */
    default boolean retry(boolean isShortest) {
        return false;
    }

    /** After a solve has failed for good: whether waves that cross cells within the slab may be the cause. Collective. */
    default boolean wavesOutranCells() {
        return false;
    }

    /** Over all ranks, the vertices whose elements have fallen back to first order. */
    default long firstOrderVertices() {
        return 0;
    }

    /** Y at each node. The system's own state may count from another level. */
    double[] solution();

    /**
     * The solution as observers are to see it at the top of a march's slab. The next slab starts from {@link #solution}.
     *
     * @param lastDuration that of the slab below
     */
    default double[] shownSolution(double lastDuration) {
        return solution();
    }

    /** The solution whose top is to start the march, after a slab so short that it only made the initial state fit the equations. Only the owned nodes count. */
    default double[] settledSolution() {
        return solution();
    }

    void setSolution(double[] atNodes);

    /** Call it before {@link #startAt}, if the slab is so short that it only makes the state fit the equations. */
    default void beginRunUp() {}

    /** For a flow: takes the walls' velocities anew, and gives the state what they prescribe. */
    default void wallsChanged() {}

    /** For a flow: the loads of {@link #measure} on solid facets alone. It leaves no trace in any account. */
    default Map<Integer, SurfaceLoad> loads() {
        return Map.of();
    }

    /** Makes the choices that depend on the first guess. */
    default void beginSolve() {}

    /** Restores what the equations hold only weakly, after a slab or a steady step. Tells whether the state has changed. */
    default boolean conserve() {
        return false;
    }

    /** Takes better equations if the budgets that were last {@link #measure}d ask for that. Tells whether it has. */
    default boolean heedAudit() {
        return false;
    }

    /** The scaled step from Y⁻ to the present state. After a solve, it predicts the next slab's. */
    double[] stepTaken();

    /**
     * For the state of the last residual.
     *
     * @param before the totals at the start of the slab
     * @param duration 0 if steady
     */
    Measured measure(double[] before, double[] after, double duration);

    default List<Finding> findings(NodalFunction function) {
        return List.of();
    }

    /** The component, if any, whose level nothing sets. */
    default OptionalInt freeComponent() {
        return OptionalInt.empty();
    }
}
