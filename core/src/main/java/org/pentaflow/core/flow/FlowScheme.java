package org.pentaflow.core.flow;

import org.pentaflow.core.fluid.Stabilisation;

/**
 * The choices within the discretisation.
 *
 * @param inverseEstimate C in the viscous part of τ
 * @param tauPerCell whether τ is taken once, at the centroid, rather than at each quadrature point
 * @param totalEnergy whether the last equation conserves total energy, rather than carrying internal energy
 * @param lowMach whether τ is preconditioned for low Mach numbers
 * @param onePoint whether a simplex in space and time is integrated at its centroid
 * @param tauStep if positive, every element counts as stretched to this step in seconds
 */
public record FlowScheme(
        double inverseEstimate,
        boolean tauPerCell,
        boolean totalEnergy,
        boolean shockCapturing,
        boolean lowMach,
        Stabilisation stabilisation,
        boolean onePoint,
        double tauStep) {
    /** With the usual stabilisation and quadrature. */
    public FlowScheme(
            double inverseEstimate, boolean tauPerCell, boolean totalEnergy, boolean shockCapturing, boolean lowMach) {
        this(inverseEstimate, tauPerCell, totalEnergy, shockCapturing, lowMach, Stabilisation.STRETCHED, false, 0);
    }

    /** With C = (n + 1)² (n + 2). */
    public static FlowScheme usual(int spaceDimension) {
        return new FlowScheme(
                (spaceDimension + 1) * (spaceDimension + 1) * (spaceDimension + 2), false, false, false, true);
    }
}
