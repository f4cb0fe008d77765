package org.pentaflow.core.gas.assembly;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.pentaflow.core.algebra.BlockGraph;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.algebra.Parts;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.ElementRule;

/**
 * Keeps the mass of each closed part of the domain, by scaling its pressure. The equations hardly notice that mass if slabs are long,
 * and not at all if the flow is steady. Collective.
 */
final class GasParts {
    /** A steady run keeps a mass this closely, so that a restart can take it from the state. */
    private static final double STEADY_TOLERANCE = 1e-12;

    /** The places of a part's sums over a slab. */
    private static final int MADE_MASS = 0;

    private static final int MASS = 1;
    private static final int MADE_ENERGY = 2;
    private static final int INTERNAL = 3;
    private static final int KINETIC = 4;
    private static final int SUMS = 5;

    private final Ensemble ranks;
    private final GasProblem problem;
    private final Slab slab;
    private final Parts parts;
    private final int m;

    /** Whether no wall and no source reacts to the temperature, so that the energy can be kept too. */
    private final boolean isInsulated;

    /** By part: 1 if a boundary or a source sets how much gas there is, otherwise 0. */
    private final double[] isOpen;

    /** By part, in a steady run. */
    private double[] startMasses = new double[0];

    GasParts(Ensemble ranks, Halo halo, GasProblem problem, Slab slab, BlockGraph graph) {
        this.ranks = ranks;
        this.problem = problem;
        this.slab = slab;
        m = problem.components();
        parts = Parts.of(ranks, halo, graph, slab.nodeCount());
        double[] own = new double[parts.count()];
        boolean setsMass = problem.marches()
                ? problem.laws().laws().containsKey(0)
                : problem.source().has(0);
        Arrays.fill(own, setsMass ? 1 : 0);
        isInsulated = problem.laws().laws().isEmpty()
                && problem.conditions()
                        .noneMatch(boundary ->
                                boundary.holds(m - 1) || boundary.heat().isPresent());
        for (int side = 0; side < slab.sideLabels().length; side++) {
            if (!problem.boundary(slab.sideLabels()[side]).isSolid()) {
                own[parts.of(slab.sides()[side * slab.nodesPerElement()])] = 1;
            }
        }
        isOpen = ranks.max(own);
    }

    /** Takes the masses that a steady run is to keep. */
    void startFrom(double[] state) {
        startMasses = anyIsClosed() ? masses(state) : new double[0];
    }

    /** After a steady step. Tells whether the state has changed. */
    boolean restore(double[] state) {
        if (!anyIsClosed()) {
            return false;
        }
        double[] masses = masses(state);
        Arrays.setAll(masses, part -> masses[part] / startMasses[part] - 1);
        return remove(masses, STEADY_TOLERANCE, state);
    }

    /**
     * After a slab: takes out the mass that its residual has made, and with total energy also the energy.
     *
     * @return whether the state has changed by more than the tolerance
     */
    boolean restore(GasSystem system, double tolerance) {
        if (!anyIsClosed()) {
            return false;
        }
        double[] state = system.state();
        double[] own = new double[SUMS * parts.count()];
        for (int node = 0; node < slab.ownedNodes(); node++) {
            int at = SUMS * parts.of(node);
            double mass = system.measure(node) * problem.gas().density(state[node * m], state[node * m + m - 1]);
            double speed = Vectors.length(state, node * m + 1, m - 2);
            own[at + MADE_MASS] += system.made(node, 0) * slab.duration();
            own[at + MASS] += mass;
            own[at + MADE_ENERGY] += system.made(node, m - 1) * slab.duration();
            own[at + INTERNAL] +=
                    system.measure(node) * state[node * m] / (problem.gas().gamma() - 1);
            own[at + KINETIC] += mass * speed * speed / 2;
        }
        double[] sums = ranks.sum(own);
        boolean keepsEnergy = isInsulated && system.choice.problem().scheme().totalEnergy();
        double[] mass = new double[parts.count()];
        double[] pressure = new double[parts.count()];
        for (int part = 0; part < mass.length; part++) {
            if (isOpen[part] == 0) {
                int at = SUMS * part;
                mass[part] = sums[at + MADE_MASS] / sums[at + MASS];
                // The mass that is taken out has its share of the kinetic energy.
                pressure[part] = keepsEnergy
                        ? (sums[at + MADE_ENERGY] - mass[part] * sums[at + KINETIC]) / sums[at + INTERNAL]
                        : mass[part];
            }
        }
        for (int node = 0; node < slab.nodeCount(); node++) {
            state[node * m] /= 1 + pressure[parts.of(node)];
            state[node * m + m - 1] *= (1 + mass[parts.of(node)]) / (1 + pressure[parts.of(node)]);
        }
        return DoubleStream.concat(DoubleStream.of(mass), DoubleStream.of(pressure))
                .anyMatch(share -> Math.abs(share) > tolerance);
    }

    private boolean anyIsClosed() {
        return DoubleStream.of(isOpen).anyMatch(open -> open == 0);
    }

    /** @param excess by part, as a share of its mass */
    private boolean remove(double[] excess, double tolerance, double[] state) {
        Arrays.setAll(excess, part -> isOpen[part] == 0 && Math.abs(excess[part]) > tolerance ? excess[part] : 0);
        for (int node = 0; node < slab.nodeCount(); node++) {
            state[node * m] /= 1 + excess[parts.of(node)];
        }
        return DoubleStream.of(excess).anyMatch(share -> share != 0);
    }

    private double[] masses(double[] state) {
        ElementRule rule = ElementRule.inside(slab.type(), slab.spaceDimension());
        Simplex simplex = new Simplex(rule.corners() - 1);
        double[] value = new double[m];
        double[] own = new double[parts.count()];
        for (int element = 0; element < slab.elementCount(); element++) {
            int node = slab.elements()[element * rule.nodes()];
            double weight = slab.owns(node) ? rule.weight() * slab.measureOf(element, simplex) : 0;
            for (int q = 0; q < rule.points(); q++) {
                rule.interpolate(q, state, slab.elements(), element * rule.nodes(), value);
                own[parts.of(node)] += weight
                        * rule.girth(q, problem.symmetry(), slab, slab.elements(), element * rule.nodes())
                        * problem.densityAt(value);
            }
        }
        return ranks.sum(own);
    }
}
