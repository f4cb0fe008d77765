package org.pentaflow.core.turbulence;

import java.util.Map;
import java.util.Objects;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.formula.Expression;

/**
 * A flow's turbulence model. Its working variable n, in m²/s, is a field that the flow carries.
 *
 * @param inflow n / ν at the start, and where fluid enters
 * @param prandtl the eddy viscosity over the eddy diffusivity of heat and scalars
 * @param viscosity the fluid's own μ
 * @param walls by label, the facets to which the fluid sticks, with the values that the case gives there
 * @param wallsMove whether their distance changes within a slab
 */
public record Turbulence(
        double inflow,
        double prandtl,
        Expression viscosity,
        Expression density,
        Map<Integer, Fields> walls,
        boolean wallsMove) {
    public static final String WORKING_VARIABLE = "nu_tilde";
    public static final String EDDY_VISCOSITY = "eddy_viscosity";

    /** A component of a wall's velocity at a point of space and time: the given one, or else the mesh's. */
    public double wallVelocity(int label, int axis, double[] point, double ofMesh) {
        Fields given = Objects.requireNonNull(walls.get(label));
        int n = point.length - 1;
        return given.has(1 + axis) ? given.get(1 + axis).at(point, 0, n, point[n]) : ofMesh;
    }

    /** ν. */
    public Expression kinematicViscosity() {
        return viscosity.over(density);
    }

    /** μt as a formula of the fields; see {@link EddyViscosity}. */
    public Expression eddyViscosity() {
        Expression perDensity =
                density.times(Expression.variable(WORKING_VARIABLE).ifNegative(Expression.ZERO));
        Expression ratio = perDensity.over(viscosity);
        Expression cube = ratio.times(ratio).times(ratio);
        return perDensity.times(cube).over(cube.plus(Expression.constant(EddyViscosity.CV1_CUBED)));
    }
}
