package org.pentaflow.core.liquid;

import java.util.List;
import java.util.Optional;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.boundary.Fluid;
import org.pentaflow.core.boundary.Stabilisation;
import org.pentaflow.core.boundary.WallCondition;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.equation.Variable;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.core.supg.LawSet;
import org.pentaflow.core.turbulence.Turbulence;

/**
 * ρ (u_,t + u·∇u) - ∇·(2 μ ε(u)) + ∇p = f and ∇·u = 0, with their data. The components are p, then u.
 *
 * @param viscosity μ, in Pa s; if it follows a formula, a typical value
 * @param laws the viscosity, and then what adds to each component of the source
 */
public record LiquidProblem(
        int spaceDimension,
        Symmetry symmetry,
        TimeMethod method,
        boolean meshMoves,
        double density,
        double viscosity,
        Stabilisation stabilisation,
        WallCondition walls,
        Fields initial,
        Fields source,
        LawSet laws,
        Optional<Turbulence> turbulence,
        List<Optional<FlowBoundary>> boundaries)
        implements Fluid {
    /** The places of ∫ ρ and ∫ ρ |u|² / 2 among the totals. */
    public static final int MASS = 0;

    public static final int KINETIC = 1;

    /** The number of the viscosity among the laws. */
    public static final int VISCOSITY = 0;

    @Override
    public List<Variable> variables() {
        return List.of(Variable.scalar("p", 0), Variable.vector("u", 1, spaceDimension));
    }

    @Override
    public int components() {
        return spaceDimension + 1;
    }

    @Override
    public List<List<Load>> loads() {
        return List.of(List.of(Load.FORCE, Load.TORQUE, Load.MASS_FLOW), List.of(Load.COEFFICIENTS));
    }

    @Override
    public List<Total> totals() {
        return List.of(new Total("mass", false), new Total("kinetic_energy", false));
    }

    @Override
    public void densities(double[] state, double[] densities) {
        double speed = Vectors.length(state, 1, spaceDimension);
        densities[MASS] = density;
        densities[KINETIC] = density * speed * speed / 2;
    }

    @Override
    public double totalPressure(double[] state, int at) {
        return state[at] + density * Math.pow(Vectors.length(state, at + 1, spaceDimension), 2) / 2;
    }

    @Override
    public double densityAt(double[] state) {
        return density;
    }

    @Override
    public double viscosityAt(double[] state) {
        return viscosity;
    }

    @Override
    public double viscosityAt(double[] state, double[] point, double shearRate) {
        return laws.laws().containsKey(VISCOSITY) ? laws.valueAt(VISCOSITY, point, state, shearRate) : viscosity;
    }

    @Override
    public double dilatation() {
        return 0;
    }

    @Override
    public double conductivityPerViscosity() {
        return 0;
    }

    /** Whether short elements count as stretched in time, and the SUPG weight meets the jump. */
    public boolean stretches() {
        return marches() && stabilisation == Stabilisation.STRETCHED;
    }

    /** The condition on a facet that is not solid. */
    public Opening opening(int label) {
        return (Opening) boundary(label);
    }
}
