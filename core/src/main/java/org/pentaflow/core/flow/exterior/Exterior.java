package org.pentaflow.core.flow.exterior;

import java.util.Optional;
import org.pentaflow.core.algebra.Dual;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.flow.Gas;
import org.pentaflow.core.fluid.FlowBoundary;
import org.pentaflow.core.fluid.NodeShare;

/**
 * An open boundary that prescribes nothing at its nodes. It says how the pressure outside answers an outflow, and which
 * gas enters. The {@link RiemannFlux} follows from that.
 */
public abstract class Exterior implements FlowBoundary {
    /**
     * One place on it.
     *
     * @param given its (p, u, T) there; NaN where absent
     * @param settled the outflow with which the given pressure goes, for a boundary that {@link #settles}
     * @param absorption the share of ρc with which such a boundary resists a change from that
     */
    public record Place(Gas gas, NodeShare share, boolean isSteady, double[] given, double settled, double absorption) {
        double temperature() {
            return given[given.length - 1];
        }
    }

    private final String name;
    private final int order;
    private final Fields values;

    Exterior(String name, int order, Fields values) {
        this.name = name;
        this.order = order;
        this.values = values;
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final int order() {
        return order;
    }

    @Override
    public final Fields values() {
        return values;
    }

    @Override
    public final boolean holds(int component) {
        return false;
    }

    @Override
    public Passage passage() {
        return Passage.FLUID;
    }

    /** Whether it remembers the outflow of earlier slabs. */
    public boolean settles() {
        return false;
    }

    /** Why its values cannot serve at a place, if so. */
    public Optional<String> objection(Place place) {
        return Optional.empty();
    }

    /** It must not fall as the outflow grows. */
    abstract Dual pressureAt(Place place, GasState inside, Dual outflow);

    /** The state at the boundary, for a negative outflow. */
    abstract GasState entering(Place place, Dual pressure, Dual outflow);
}
