package org.pentaflow.core.gas.assembly;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.gas.Gas;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.NodeRates;
import org.pentaflow.core.supg.Scaling;

/**
 * The one state by which unknowns and equations are scaled. It must be the same on all ranks.
 *
 * @param speed a typical |u|
 */
public record ReferenceState(Gas gas, double pressure, double temperature, double speed) {
    /** (ρc², c, …, c, T). */
    public double[] unknownScales(int spaceDimension) {
        return scales(spaceDimension, gas.gamma() * pressure, gas.soundSpeed(temperature), temperature);
    }

    /** (ρ, ρc, …, ρc, ρc² / (γ - 1)). */
    double[] conservedScales(int spaceDimension) {
        double density = gas.density(pressure, temperature);
        double energy = gas.gamma() * pressure / (gas.gamma() - 1);
        return scales(spaceDimension, density, density * gas.soundSpeed(temperature), energy);
    }

    double signalSpeed() {
        return speed + gas.soundSpeed(temperature);
    }

    double kinematicViscosity() {
        return gas.viscosity().at(temperature) / gas.density(pressure, temperature);
    }

    private static double[] scales(int n, double first, double middle, double last) {
        double[] scales = new double[n + 2];
        Arrays.fill(scales, middle);
        scales[0] = first;
        scales[n + 1] = last;
        return scales;
    }

    /** An equation is divided by its reference value of U, and by a quarter of its node's rate. */
    Scaling scaling(Slab slab, NodeRates rates) {
        int n = slab.spaceDimension();
        return new Scaling(
                IntStream.range(0, slab.ownedNodes())
                        .mapToDouble(node -> 4 / rates.rate(node, signalSpeed()))
                        .toArray(),
                DoubleStream.of(conservedScales(n)).map(scale -> 1 / scale).toArray(),
                unknownScales(n));
    }
}
