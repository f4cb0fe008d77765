package org.pentaflow.core.liquid.supg;

import org.pentaflow.core.supg.Input;

/** The names of the inputs of a liquid's kernels. */
final class LiquidInputs {
    /** The {@link ViscousForce}. */
    static final Input.Name VISCOUS_FORCE = new Input.Name("viscous force", Input.Place.BY_NODE);
    /** One over the run's {@link Pace}. */
    static final Input.Name PER_PACE = new Input.Name("pace", Input.Place.SHARED);
    /** The boundaries' highest speed while the liquid inside is still at rest, and otherwise 0. */
    static final Input.Name STARTING_SPEED = new Input.Name("starting speed", Input.Place.SHARED);
    /** The pressure that an opening bears, at each point of the facet. */
    static final Input.Name GIVEN_PRESSURE = new Input.Name("given pressure", Input.Place.BY_ELEMENT);
    /** 1 while an opening resists backflow, otherwise 0. */
    static final Input.Name RESISTANCE = new Input.Name("resistance to backflow", Input.Place.SHARED);
    /** The speed with which a wall lets the liquid out, at each point of the facet. */
    static final Input.Name WALL_OUTFLOW = new Input.Name("wall's outflow", Input.Place.BY_ELEMENT);

    private LiquidInputs() {}
}
