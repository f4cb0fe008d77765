package org.pentaflow.core.dg;

import org.pentaflow.core.equation.Fields;

/** The state that enters a slab through its bottom. */
public interface Inflow {
    /** At the present point of a facet at the first time. */
    double at(Region region, int component);

    static Inflow of(Fields initial) {
        return (region, component) -> region.valueOf(initial.get(component));
    }
}
