package org.pentaflow.core.gas;

import org.pentaflow.core.boundary.Stabilisation;
import org.pentaflow.core.boundary.WallCondition;

/**
 * The choices within the discretisation.
 *
 * @param inverseEstimate C in the viscous part of τ
 * @param tauPerCell whether τ is taken once, at the centroid, rather than at each quadrature point
 * @param totalEnergy whether the last equation conserves total energy, rather than carrying internal energy
 * @param lowMach whether τ is preconditioned for low Mach numbers
 * @param onePoint whether a simplex in space and time is integrated at its centroid
 * @param tauStep if positive, every element counts as stretched to this step in seconds
 * @param choosesEnergy whether the run may take total energy when it needs that; and likewise for shock capturing
 */
public record GasScheme(
        double inverseEstimate,
        boolean tauPerCell,
        boolean totalEnergy,
        boolean shockCapturing,
        boolean lowMach,
        Stabilisation stabilisation,
        boolean onePoint,
        double tauStep,
        WallCondition walls,
        boolean choosesEnergy,
        boolean choosesCapturing) {
    /** With the usual stabilisation and quadrature. */
    public GasScheme(
            double inverseEstimate, boolean tauPerCell, boolean totalEnergy, boolean shockCapturing, boolean lowMach) {
        this(
                inverseEstimate,
                tauPerCell,
                totalEnergy,
                shockCapturing,
                lowMach,
                Stabilisation.STRETCHED,
                false,
                0,
                WallCondition.WEAK,
                false,
                false);
    }

    /** The same with total energy, and for shocks also with their capturing, as far as the case leaves those open. */
    public GasScheme strengthened(boolean forShocks) {
        boolean capturing = shockCapturing || (forShocks && choosesCapturing);
        return new GasScheme(
                inverseEstimate,
                tauPerCell || onePoint,
                totalEnergy || choosesEnergy,
                capturing,
                lowMach,
                stabilisation,
                onePoint && !capturing,
                tauStep,
                walls,
                choosesEnergy,
                choosesCapturing);
    }

    public GasScheme withoutCapturing() {
        return new GasScheme(
                inverseEstimate,
                tauPerCell,
                totalEnergy,
                false,
                lowMach,
                stabilisation,
                onePoint,
                tauStep,
                walls,
                choosesEnergy,
                choosesCapturing);
    }

    /** Whether shocks would change it. */
    public boolean awaitsShocks() {
        return (choosesEnergy && !totalEnergy) || (choosesCapturing && !shockCapturing);
    }

    /** With C = (n + 1)² (n + 2). */
    public static GasScheme usual(int spaceDimension) {
        return new GasScheme(
                (spaceDimension + 1) * (spaceDimension + 1) * (spaceDimension + 2), false, false, false, true);
    }
}
