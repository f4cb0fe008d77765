package org.pentaflow.core.flow.assembly;

import java.util.Arrays;
import java.util.List;
import org.pentaflow.core.InputException;
import org.pentaflow.core.algebra.Dual;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.flow.exterior.Exterior;
import org.pentaflow.core.flow.exterior.RiemannFlux;
import org.pentaflow.core.fluid.BoundaryNode;
import org.pentaflow.core.fluid.BoundaryNodes;
import org.pentaflow.core.fluid.NodeShare;
import org.pentaflow.core.fluid.WallHeat;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.SlabMatrix;

/** The terms that act at boundary nodes alone: the heat that walls are told to pass, and each {@link RiemannFlux}. */
final class NodalFluxes {
    /** One share's term. */
    static final class Entry {
        final NodeShare share;
        /** If the boundary is an exterior: its values, w̄, and the last outflow. */
        double[] given = new double[0];

        double settled;
        double outflow;
        /** The last flux of mass, momentum and total energy, per area. */
        Dual[] flux = new Dual[0];

        Entry(NodeShare share) {
            this.share = share;
        }
    }

    final List<Entry> entries;
    private final FlowProblem problem;
    private final Slab slab;
    private final int n;
    private final int m;
    private double startTime;

    /** That of every {@link Exterior.Place}. */
    double absorption;

    NodalFluxes(FlowProblem problem, Slab slab, BoundaryNodes<GasNode> nodes) {
        this.problem = problem;
        this.slab = slab;
        n = problem.spaceDimension();
        m = problem.components();
        entries = nodes
                .shares(boundary ->
                        boundary instanceof Exterior || boundary.heat().isPresent())
                .stream()
                .map(Entry::new)
                .toList();
    }

    /** @param usualTemperature that of gas which enters, if neither the boundary nor the initial state gives one */
    void startAt(double time, double usualTemperature) {
        startTime = time;
        for (Entry entry : entries) {
            if (entry.share.boundary() instanceof Exterior exterior) {
                int node = entry.share.node();
                int at = node * (n + 1);
                double now = time + slab.time(node);
                entry.given = new double[m];
                Arrays.setAll(
                        entry.given,
                        c -> exterior.values().has(c)
                                ? BoundaryNode.value(problem, exterior, c, slab.coordinates(), at, now)
                                : Double.NaN);
                if (!exterior.values().has(n + 1)) {
                    double initial = problem.initial().has(n + 1)
                            ? problem.initial().get(n + 1).at(slab.coordinates(), at, n, 0)
                            : 0;
                    entry.given[n + 1] = initial > 0 ? initial : usualTemperature;
                }
                exterior.objection(place(entry)).ifPresent(cause -> {
                    throw new InputException(
                            "boundary." + exterior.name() + ": " + cause + " at " + slab.placeOf(node, time));
                });
            }
        }
    }

    void addResidual(double[] state, double[] residual) {
        for (int k = 0; k < entries.size(); k++) {
            Entry entry = entries.get(k);
            Dual[] rows = rows(entry, state, false);
            for (int c = 0; c < m; c++) {
                residual[entry.share.node() * m + c] += entry.share.area() * rows[c].value;
            }
        }
    }

    void addJacobian(double[] state, SlabMatrix matrix) {
        for (int k = 0; k < entries.size(); k++) {
            NodeShare share = entries.get(k).share;
            Dual[] rows = rows(entries.get(k), state, true);
            double[] block = new double[m * m];
            Arrays.setAll(block, at -> share.area() * rows[at % m].slope(1 + at / m));
            matrix.add(new int[] {share.node()}, 0, 1, block);
        }
    }

    /** For the state of the last residual. */
    List<NodeShare.Flow> flows(double[] state) {
        return entries.stream()
                .map(entry -> {
                    NodeShare share = entry.share;
                    double mass = share.area() * entry.flux[0].value;
                    double energy = share.area() * entry.flux[n + 1].value;
                    double[] force = new double[n];
                    Arrays.setAll(
                            force,
                            i -> share.area() * entry.flux[1 + i].value - mass * state[share.node() * m + 1 + i]);
                    return new NodeShare.Flow(
                            share, mass, force, energy, share.boundary().isSolid() ? energy : 0);
                })
                .toList();
    }

    private Dual[] rows(Entry entry, double[] state, boolean withSlopes) {
        int node = entry.share.node();
        Dual[] inside = new Dual[m];
        Arrays.setAll(
                inside, c -> withSlopes ? Dual.variable(state[node * m + c], 1 + c) : Dual.of(state[node * m + c]));
        if (entry.share.boundary() instanceof Exterior exterior) {
            RiemannFlux flux = RiemannFlux.of(exterior, place(entry), inside);
            entry.flux = flux.excess();
            entry.outflow = flux.outflow();
        } else {
            WallHeat heat = entry.share.boundary().heat().orElseThrow();
            double time = startTime + slab.time(node);
            entry.flux = new Dual[m];
            Arrays.fill(entry.flux, Dual.of(0));
            entry.flux[n + 1] = inside[n + 1]
                    .times(heat.coefficient().at(slab.coordinates(), node * (n + 1), n, time))
                    .plus(heat.loss(0, slab.coordinates(), node * (n + 1), n, time));
        }
        Dual[] rows = entry.flux.clone();
        // A change of internal energy is that of total energy less u·d(ρu) - |u|² dρ / 2.
        for (int j = 1; j <= n && !problem.scheme().totalEnergy(); j++) {
            rows[n + 1] = rows[n + 1].minus(
                    inside[j].times(rows[j].minus(inside[j].times(rows[0]).times(0.5))));
        }
        return rows;
    }

    private Exterior.Place place(Entry entry) {
        return new Exterior.Place(
                problem.gas(),
                entry.share,
                problem.method() == TimeMethod.STEADY,
                entry.given,
                entry.settled,
                absorption);
    }
}
