package org.pentaflow.core.equation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.mesh.Symmetry;

/** An equation with its data, as far as every discretisation and observer needs to know it. */
public interface Equation {
    /** What the history shows of a surface. */
    enum Load {
        FORCE,
        TORQUE,
        HEAT_FLOW,
        MASS_FLOW,
        COEFFICIENTS,
        FRICTION
    }

    /**
     * An integral over the domain, which is a column of the history.
     *
     * @param leads whether it stands before the probes, rather than last
     */
    record Total(String name, boolean leads) {
        /** Under which a checkpoint keeps its value at the start of the run. */
        public String startKey() {
            return "start_" + name;
        }
    }

    int spaceDimension();

    default Symmetry symmetry() {
        return Symmetry.NONE;
    }

    /** In the order of their components. */
    List<Variable> variables();

    /** Absent components are zero. */
    Fields initial();

    /** Each inner list is written for every surface, before the next. */
    List<List<Load>> loads();

    /**
     * Collective. The warnings that a finished run calls for, by kind.
     *
     * @param surface this rank's facets with some labels
     * @param totals over all ranks; none if they are not known
     */
    default Map<String, String> lastWarnings(
            Ensemble ranks, Function<Set<Integer>, List<SurfaceFacet>> surface, double[] totals) {
        return Map.of();
    }

    /** Collective. Lets the boundary conditions learn the shapes that they depend on, before any of their values is asked for. */
    default void survey(BoundarySurfaces surfaces) {}

    /** Whether a first state may lack this variable, which {@link #complete} then supplies. */
    default boolean canSupply(Variable variable) {
        return false;
    }

    /** Replaces the NaNs of such variables, in {@code [point][component]}. */
    default void complete(double[] state) {}

    default List<Total> totals() {
        return List.of();
    }

    /** Sets the integrand of each of the {@link #totals}, for one state. */
    default void densities(double[] state, double[] densities) {}

    /** Of a flow, for the state that starts at {@code at}. */
    default double totalPressure(double[] state, int at) {
        return Double.NaN;
    }

    /** Whether fluid may pass the facets with this label. */
    default boolean isOpening(int label) {
        return false;
    }

    /** What a result shows, for {@code [point][component]}. */
    default List<NodalField> fields(double[] state) {
        return variables().stream()
                .map(variable -> variable.fieldOf(state, components()))
                .toList();
    }

    default int components() {
        return variables().stream().mapToInt(Variable::width).sum();
    }

    default String nameOf(int component) {
        return variables().stream()
                .filter(variable -> component < variable.first() + variable.width())
                .findFirst()
                .orElseThrow()
                .nameOf(component);
    }

    /** {@code [point][component]}, for points of {@code stride} coordinates each. */
    default double[] initialAt(double[] points, int stride, double time) {
        int m = components();
        Fields initial = initial();
        double[] values = new double[points.length / stride * m];
        Arrays.setAll(
                values,
                at -> initial.has(at % m)
                        ? initial.get(at % m).at(points, at / m * stride, spaceDimension(), time)
                        : 0);
        return values;
    }
}
