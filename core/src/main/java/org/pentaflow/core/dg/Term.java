package org.pentaflow.core.dg;

/**
 * The integrand of a weak form in cells or on facets: flux.value · v + flux.gradient · ∇v, summed over the sides. Arrays
 * hold a trace for each side, and the fluxes arrive cleared.
 */
public interface Term {
    /** Called once for each cell or facet, before its points. */
    default void enter(Region region) {}

    void evaluate(Region region, Trace[] solution, Trace[] flux);

    /** The derivative of {@link #evaluate}, which has just been called at this point, in a direction. */
    void linearise(Region region, Trace[] solution, Trace[] direction, Trace[] flux);

    /** A term that is linear in the solution and has no data, and so is its own derivative. */
    interface Linear extends Term {
        @Override
        default void linearise(Region region, Trace[] solution, Trace[] direction, Trace[] flux) {
            evaluate(region, direction, flux);
        }
    }
}
