package org.pentaflow.core.incompressible;

import org.pentaflow.core.Field;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.fluid.FlowBoundary;

/** A boundary that fluid may cross. In the directions in which it does not give u, it bears its p, which is 0 unless given. */
public interface Opening extends FlowBoundary {
    @Override
    default boolean holds(int component) {
        return component > 0 && values().has(component);
    }

    default Field pressure() {
        return values().has(0) ? values().get(0) : Field.constant(0);
    }

    /** The share of μ ∇uᵀ n that is added to the traction. With all of it, μ ∂u/∂n - p n is prescribed, not the stress. */
    double transposedShare();

    /**
     * Whether the energy that backflow brings is taken out again, by -½ ρ min(u·n, 0) u in the traction.
     *
     * @param isLeaving whether most of the flow through it is outward
     */
    boolean resistsBackflow(boolean isLeaving);

    /** The stress is -p n. Where it serves as an inlet, p stays the static pressure. */
    record Open(String name, int order, Fields values) implements Opening {
        @Override
        public double transposedShare() {
            return 0;
        }

        @Override
        public boolean resistsBackflow(boolean isLeaving) {
            return isLeaving && !holds(1) && !holds(2) && !holds(3);
        }
    }

    /** A developed profile passes unbent. */
    record Outlet(String name, int order, Fields values) implements Opening {
        @Override
        public double transposedShare() {
            return 1;
        }

        @Override
        public boolean resistsBackflow(boolean isLeaving) {
            return true;
        }
    }
}
