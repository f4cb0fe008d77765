package org.pentaflow.core.gas.exterior;

import java.util.Optional;
import org.pentaflow.core.algebra.Dual;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.boundary.NodeShare;
import org.pentaflow.core.gas.Gas;

/**
 * An open boundary that prescribes nothing at its nodes. It says how the pressure outside answers an outflow, and which
 * gas enters. The {@link RiemannFlux} follows from that.
 */
public interface Exterior extends FlowBoundary {
    /**
     * One place on it.
     *
     * @param given its (p, u, T) there; NaN where absent
     * @param settled the outflow with which the given pressure goes, for a boundary that {@link #settles}
     * @param absorption the share of ρc with which such a boundary resists a change from that
     * @param resistsBackflow as {@link #resistsBackflow} has it at present
     */
    record Place(
            Gas gas,
            NodeShare share,
            boolean isSteady,
            double[] given,
            double settled,
            double absorption,
            boolean resistsBackflow) {
        double temperature() {
            return given[given.length - 1];
        }
    }

    @Override
    default boolean holds(int component) {
        return false;
    }

    @Override
    default Passage passage() {
        return Passage.FLUID;
    }

    /** Whether it remembers the outflow of earlier slabs. */
    default boolean settles() {
        return false;
    }

    /** Why its values cannot serve at a place, if so. */
    default Optional<String> objection(Place place) {
        return Optional.empty();
    }

    /** It must not fall as the outflow grows. */
    Dual pressureAt(Place place, GasState inside, Dual outflow);

    /** The state at the boundary, for a negative outflow. */
    GasState entering(Place place, Dual pressure, Dual outflow);
}
