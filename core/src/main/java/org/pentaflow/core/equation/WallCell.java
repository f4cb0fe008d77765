package org.pentaflow.core.equation;

/**
 * How the cell behind a facet shows the boundary layer. Speeds are along the facet, and relative to it.
 *
 * @param height from the facet to the nearest node off it
 * @param slip the speed at the facet
 * @param outerSpeed that at the node; 0 if it is not known
 */
public record WallCell(double height, double density, double viscosity, double slip, double outerSpeed) {
    /** For what is not a fluid. */
    public static final WallCell NONE = new WallCell(0, 0, 0, 0, 0);

    /** y⁺ = h (ρ τ)^½ / μ, for the shear stress τ; 0 without viscosity. */
    public double yPlus(double shear) {
        return viscosity > 0 ? height * Math.sqrt(density * shear) / viscosity : 0;
    }
}
