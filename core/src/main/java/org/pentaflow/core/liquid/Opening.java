package org.pentaflow.core.liquid;

import java.util.Optional;
import org.pentaflow.core.Field;
import org.pentaflow.core.boundary.Feed;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.equation.Fields;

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

    /** Whether backflow loses its momentum along the boundary even while it is not resisted, so that it enters along the normal. */
    boolean guidesInflow();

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

        @Override
        public boolean guidesInflow() {
            return false;
        }
    }

    /** Its velocity is that of a mass flow. */
    record Inflow(String name, int order, Fields values, Optional<Feed> feed) implements Opening {
        public static Inflow of(String name, int order, Feed feed, double density, int spaceDimension) {
            Fields values = Fields.none(spaceDimension);
            for (int axis = 0; axis < spaceDimension; axis++) {
                values = values.with(1 + axis, feed.velocity(axis, density));
            }
            return new Inflow(name, order, values, Optional.of(feed));
        }

        @Override
        public double transposedShare() {
            return 0;
        }

        @Override
        public boolean guidesInflow() {
            return false;
        }
    }

    /** A developed profile passes unbent, also where the whole flow turns round. */
    record Outlet(String name, int order, Fields values, double resistance) implements Opening {
        @Override
        public double transposedShare() {
            return 1;
        }

        @Override
        public boolean resistsBackflow(boolean isLeaving) {
            return isLeaving;
        }

        @Override
        public boolean guidesInflow() {
            return true;
        }
    }

    /** p is the total pressure of a tank, from which liquid enters along the normal. What leaves does so at the static pressure p. */
    record Reservoir(String name, int order, Fields values) implements Opening {
        @Override
        public double transposedShare() {
            return 1;
        }

        @Override
        public boolean resistsBackflow(boolean isLeaving) {
            return true;
        }

        @Override
        public boolean isReservoir() {
            return true;
        }

        @Override
        public boolean guidesInflow() {
            return true;
        }
    }
}
