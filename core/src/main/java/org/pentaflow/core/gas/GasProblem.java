package org.pentaflow.core.gas;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.boundary.FacetInCell;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.boundary.Fluid;
import org.pentaflow.core.boundary.WallCondition;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.equation.NodalField;
import org.pentaflow.core.equation.SurfaceFacet;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.equation.Variable;
import org.pentaflow.core.gas.assembly.GasRun;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.core.supg.LawSet;
import org.pentaflow.core.supg.NodalFunction;
import org.pentaflow.core.supg.SupgEquation;
import org.pentaflow.core.turbulence.Turbulence;

/**
 * Compressible flow, and its data.
 *
 * @param laws what adds to each component of the source
 * @param acceleration a force per mass, in the components of u; may be empty
 * @param boundaries entry {@code k - 1} is the condition on patch k; empty if the patch has no boundary facet
 */
public record GasProblem(
        int spaceDimension,
        Symmetry symmetry,
        TimeMethod method,
        boolean meshMoves,
        Gas gas,
        GasScheme scheme,
        Fields initial,
        Fields source,
        LawSet laws,
        Optional<Turbulence> turbulence,
        Fields acceleration,
        List<Optional<FlowBoundary>> boundaries)
        implements Fluid, SupgEquation {
    /** The places of ∫ ρ, ∫ ρ (e + |u|² / 2) and ∫ ρ |u|² / 2 among the totals. */
    public static final int MASS = 0;

    public static final int ENERGY = 1;
    public static final int KINETIC = 2;

    @Override
    public List<Variable> variables() {
        return List.of(
                Variable.scalar("p", 0),
                Variable.vector("u", 1, spaceDimension),
                Variable.scalar("T", spaceDimension + 1));
    }

    @Override
    public int components() {
        return spaceDimension + 2;
    }

    @Override
    public List<List<Load>> loads() {
        return List.of(List.of(Load.FORCE, Load.HEAT_FLOW, Load.MASS_FLOW), List.of(Load.TORQUE, Load.COEFFICIENTS));
    }

    @Override
    public List<Total> totals() {
        return List.of(new Total("mass", true), new Total("energy", true), new Total("kinetic_energy", false));
    }

    @Override
    public void densities(double[] state, double[] densities) {
        double squared = 0;
        for (int i = 1; i <= spaceDimension; i++) {
            squared += state[i] * state[i];
        }
        densities[MASS] = densityAt(state);
        densities[KINETIC] = densities[MASS] * squared / 2;
        densities[ENERGY] = state[0] / (gas.gamma() - 1) + densities[KINETIC];
    }

    @Override
    public void toConserved(double[] values) {
        double density = densityAt(values);
        double energy = values[0] / (gas.gamma() - 1);
        for (int i = 1; i <= spaceDimension; i++) {
            energy += density * values[i] * values[i] / 2;
            values[i] *= density;
        }
        values[0] = density;
        values[spaceDimension + 1] = energy;
    }

    @Override
    public boolean fromConserved(double[] values) {
        double density = values[0];
        double internal = values[spaceDimension + 1];
        for (int i = 1; i <= spaceDimension; i++) {
            values[i] /= density;
            internal -= density * values[i] * values[i] / 2;
        }
        values[0] = (gas.gamma() - 1) * internal;
        values[spaceDimension + 1] = values[0] / (density * gas.gasConstant());
        return density > 0 && internal > 0;
    }

    @Override
    public double densityOf(double[] conserved) {
        return conserved[0];
    }

    @Override
    public List<NodalField> fields(double[] state) {
        int m = components();
        double[] density = new double[state.length / m];
        double[] mach = new double[density.length];
        for (int point = 0; point < density.length; point++) {
            double temperature = state[point * m + m - 1];
            density[point] = gas.density(state[point * m], temperature);
            mach[point] = Vectors.length(state, point * m + 1, spaceDimension) / gas.soundSpeed(temperature);
        }
        return Stream.concat(
                        Fluid.super.fields(state).stream(),
                        Stream.of(NodalField.scalar("density", density), NodalField.scalar("Mach", mach)))
                .toList();
    }

    @Override
    public Run begin(Context context, double[] state) {
        return new GasRun(this, context, state);
    }

    @Override
    public List<SurfaceFacet> surface(NodalFunction function, double[] corrections, Set<Integer> labels) {
        return FacetInCell.all(this, function, corrections, labels);
    }

    @Override
    public double totalPressure(double[] state, int at) {
        double mach = Vectors.length(state, at + 1, spaceDimension) / gas.soundSpeed(state[at + spaceDimension + 1]);
        return state[at] * Math.pow(1 + (gas.gamma() - 1) / 2 * mach * mach, gas.gamma() / (gas.gamma() - 1));
    }

    @Override
    public double densityAt(double[] state) {
        return gas.density(state[0], state[spaceDimension + 1]);
    }

    @Override
    public double viscosityAt(double[] state) {
        return gas.viscosity().at(state[spaceDimension + 1]);
    }

    @Override
    public WallCondition walls() {
        return scheme.walls();
    }

    @Override
    public double dilatation() {
        return 2.0 / 3;
    }

    @Override
    public double conductivityPerViscosity() {
        return gas.conductivityPerViscosity();
    }

    public GasProblem with(GasScheme other) {
        return new GasProblem(
                spaceDimension,
                symmetry,
                method,
                meshMoves,
                gas,
                other,
                initial,
                source,
                laws,
                turbulence,
                acceleration,
                boundaries);
    }

    /** Whether the gas may move at a wall: if that is weak, or if it moves, slides, blows or sucks. */
    public boolean hasActiveWalls() {
        return walls() == WallCondition.WEAK
                || meshMoves
                || method == TimeMethod.UST
                || conditions().anyMatch(FlowBoundary::isDrivenWall);
    }

    /** Whether gas enters only at a given speed below that of sound, judged at the origin. Its shocks are then weak. */
    public boolean isSubsonicStream() {
        int temperature = spaceDimension + 1;
        List<Fields> inlets = conditions()
                .filter(boundary -> !boundary.isSolid())
                .map(FlowBoundary::values)
                .filter(values -> values.has(temperature))
                .toList();
        return !inlets.isEmpty()
                && inlets.stream().allMatch(values -> {
                    double[] velocity = IntStream.rangeClosed(1, spaceDimension)
                            .mapToDouble(c -> values.has(c) ? values.get(c).at(0, 0, 0, 0) : Double.NaN)
                            .toArray();
                    return Vectors.length(velocity, 0, spaceDimension)
                            < gas.soundSpeed(values.get(temperature).at(0, 0, 0, 0));
                });
    }

    /** Whether no boundary and no source sets how much gas there is. */
    public boolean isClosed() {
        return !source.has(0) && conditions().allMatch(FlowBoundary::isSolid);
    }

    /** The same for the side term of an open boundary: its gas lacks the viscosity or the conduction that is not to pass. */
    public GasProblem passing(FlowBoundary.Passage passage) {
        Gas seen =
                switch (passage) {
                    case FLUID -> new Gas(gas.gasConstant(), gas.gamma(), gas.prandtl(), Viscosity.constant(0));
                    case STRESS -> new Gas(gas.gasConstant(), gas.gamma(), Double.POSITIVE_INFINITY, gas.viscosity());
                    case PRESSURE, HEAT -> gas;
                };
        Optional<Turbulence> eddies = turbulence.filter(model -> passage != FlowBoundary.Passage.FLUID);
        return new GasProblem(
                spaceDimension,
                symmetry,
                method,
                meshMoves,
                seen,
                scheme,
                initial,
                source,
                laws,
                eddies,
                acceleration,
                boundaries);
    }
}
