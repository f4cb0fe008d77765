package org.pentaflow.core.incompressible;

import java.util.List;
import java.util.Optional;
import org.pentaflow.core.dg.Element;
import org.pentaflow.core.flow.FlowBoundary;
import org.pentaflow.core.flow.FlowFields;

/**
 * ρ (u_,t + ∇·(u ⊗ u)) - ∇·(2 μ ε(u)) + ∇p = f and ∇·u = 0. The components are p, then u.
 *
 * @param viscosity μ, in Pa s
 * @param boundaries entry {@code k - 1} is the condition on patch k, if that needs one
 */
public record IncompressibleProblem(
        int spaceDimension,
        double density,
        double viscosity,
        int degree,
        FlowFields initial,
        FlowFields source,
        List<Optional<FlowBoundary>> boundaries) {
    /** With the stiffness of a well-shaped cell, this makes the pressure penalty h / (4 μ) in creeping flow. */
    private static final double VISCOUS_RATE = 4;

    public int components() {
        return spaceDimension + 1;
    }

    public FlowBoundary boundary(int label) {
        return boundaries.get(label - 1).orElseThrow();
    }

    /** The force per volume with which viscosity and inertia resist a unit velocity in one cell. */
    double resistance(Element element) {
        return VISCOUS_RATE * viscosity * degree * degree * element.spatialStiffness()
                + density * degree * element.rate();
    }
}
