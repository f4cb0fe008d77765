package org.pentaflow.core.transport;

import org.pentaflow.core.supg.Input;

/** The names of the inputs of the transport kernels. */
final class TransportInputs {
    /** θ, which {@link Limiter} raises where a field leaves its bounds. */
    static final Input.Name SMOOTHING = new Input.Name("smoothing", Input.Place.BY_NODE);
    /** As {@link org.pentaflow.core.supg.SlabModel#massResiduals}. */
    static final Input.Name MASS_RESIDUALS = new Input.Name("mass residuals", Input.Place.BY_ELEMENT);
    /** A boundary's value at each node of the element. */
    static final Input.Name GIVEN = new Input.Name("given value", Input.Place.BY_ELEMENT);

    /** That of a wall at each node of the element, for the law of the wall. */
    static final Input.Name WALL_VELOCITY = new Input.Name("wall's velocity", Input.Place.BY_ELEMENT);

    private TransportInputs() {}
}
