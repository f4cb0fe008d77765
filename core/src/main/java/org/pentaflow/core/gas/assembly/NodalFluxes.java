package org.pentaflow.core.gas.assembly;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.pentaflow.core.InputException;
import org.pentaflow.core.algebra.Dual;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.OuterProduct;
import org.pentaflow.core.boundary.Backflow;
import org.pentaflow.core.boundary.BoundaryNode;
import org.pentaflow.core.boundary.BoundaryNodes;
import org.pentaflow.core.boundary.Inlets;
import org.pentaflow.core.boundary.NodeShare;
import org.pentaflow.core.boundary.WallHeat;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.gas.exterior.Exterior;
import org.pentaflow.core.gas.exterior.RiemannFlux;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.SlabMatrix;

/** The terms that act at boundary nodes alone: the heat that walls are told to pass, what {@link Inlets} lack, and each {@link RiemannFlux}. */
final class NodalFluxes {
    /** One share's term. */
    static final class Entry {
        final NodeShare share;
        /** If the boundary is an exterior: its values, w̄, and the last outflow. */
        double[] given = new double[0];

        double settled;
        double outflow;

        /** The given p without the part of a resistance. */
        double ownPressure;
        /** The last flux of mass, momentum and total energy, per area. */
        Dual[] flux = new Dual[0];

        Entry(NodeShare share) {
            this.share = share;
        }

        /** That of the gas inside. */
        double ownOutflow(double[] state) {
            int n = share.normal().length;
            double sum = -share.speed();
            for (int i = 0; i < n; i++) {
                sum += share.normal()[i] * state[share.node() * (n + 2) + 1 + i];
            }
            return sum;
        }
    }

    private static final double NUDGE = 1e-7;

    private interface Term {
        void take(int node, double factor, Dual[] rows);
    }

    final List<Entry> entries;
    private final Ensemble ranks;
    private final Inlets inlets;
    private final LinkedEntries linked;
    private final Backflow backflow;
    private final boolean hasOutlets;
    private GasProblem problem;
    private final Slab slab;
    private final int n;
    private final int m;
    private double startTime;

    /** The absorption of every {@link Exterior.Place}. */
    double absorption;

    NodalFluxes(Ensemble ranks, GasProblem problem, Slab slab, BoundaryNodes<GasNode> nodes) {
        this.ranks = ranks;
        backflow = new Backflow(problem);
        hasOutlets = problem.conditions().anyMatch(boundary -> boundary.resistsBackflow(true));
        inlets = new Inlets(ranks, problem, slab, nodes);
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
        linked = new LinkedEntries(ranks, problem, slab, entries);
    }

    /** For another form of the energy equation. */
    void use(GasProblem other) {
        problem = other;
    }

    /** @param usualTemperature that of gas which enters, if neither the boundary nor the initial state gives one */
    void startAt(double time, double usualTemperature) {
        startTime = time;
        inlets.startAt(time);
        linked.startAt(time);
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
                entry.ownPressure = entry.given[0];
                if (!exterior.values().has(n + 1)) {
                    double initial = problem.initial().has(n + 1)
                            ? problem.initial().get(n + 1).at(slab.coordinates(), at, n, 0)
                            : 0;
                    entry.given[n + 1] = initial > 0 ? initial : usualTemperature;
                }
                exterior.objection(place(entry, absorption)).ifPresent(cause -> {
                    throw new InputException(
                            "boundary." + exterior.name() + ": " + cause + " at " + slab.placeOf(node, time));
                });
            }
        }
    }

    /** Collective. Tells whether the equations have changed. */
    boolean chooseBackflow(double[] state, boolean afresh) {
        if (!hasOutlets) {
            return false;
        }
        entries.forEach(entry -> backflow.add(entry.share.label(), entry.share.area() * entry.ownOutflow(state)));
        return backflow.choose(ranks, afresh);
    }

    /** If gas reaches an exterior faster than sound, and is to leave at a higher pressure: the outflow behind the shock that brings that. */
    OptionalDouble outflowBehindShock(Entry entry, double[] state) {
        int at = entry.share.node() * m;
        if (!(entry.share.boundary() instanceof Exterior exterior)
                || entry.given[0] <= state[at]
                || entry.ownOutflow(state) <= problem.gas().soundSpeed(state[at + n + 1])) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(RiemannFlux.of(exterior, place(entry, 0), inside(entry.share.node(), state, false))
                .outflow());
    }

    void addResidual(double[] state, double[] residual) {
        linked.update(state);
        if (entries.isEmpty() && inlets.shares(state).isEmpty()) {
            return;
        }
        forEachTerm(state, false, (node, factor, rows) -> {
            for (int c = 0; c < m; c++) {
                residual[node * m + c] += factor * rows[c].value;
            }
        });
    }

    void addJacobian(double[] state, SlabMatrix matrix) {
        if (entries.isEmpty() && inlets.shares(state).isEmpty()) {
            return;
        }
        forEachTerm(state, true, (node, factor, rows) -> {
            double[] block = new double[m * m];
            Arrays.setAll(block, at -> factor * rows[at % m].slope(1 + at / m));
            matrix.add(new int[] {node}, 0, 1, block);
        });
    }

    /** The unscaled derivatives through each resistance, for the state of the last residual. That by the pressure is a difference. */
    List<OuterProduct> resistances(double[] state) {
        return linked.resisting.stream()
                .map(outlet -> {
                    OuterProduct product = OuterProduct.zero(slab.ownedNodes() * m);
                    for (Entry entry : linked.of(outlet::equals)) {
                        int node = entry.share.node();
                        Dual[] inside = inside(node, state, false);
                        double pressure = entry.given[0];
                        entry.given[0] *= 1 + NUDGE;
                        updateFlux(entry, inside);
                        Dual[] nudged = rows(entry.flux, inside);
                        entry.given[0] = pressure;
                        updateFlux(entry, inside);
                        Dual[] plain = rows(entry.flux, inside);
                        for (int c = 0; c < m; c++) {
                            product.left()[node * m + c] +=
                                    entry.share.area() * (nudged[c].value - plain[c].value) / (NUDGE * pressure);
                        }
                        for (int i = 0; i < n; i++) {
                            product.right()[node * m + 1 + i] += outlet.resistance()
                                    * linked.areaOf(entry)
                                    * entry.share.normal()[i];
                        }
                    }
                    return product;
                })
                .toList();
    }

    /** For the state of the last residual. */
    List<NodeShare.Flow> flows(double[] state) {
        return Stream.concat(
                        entries.stream()
                                .map(entry -> flow(
                                        entry.share.node(),
                                        entry.share.label(),
                                        entry.share.area(),
                                        entry.flux,
                                        state)),
                        inlets.shares(state).stream()
                                .map(share -> flow(
                                        share.node(),
                                        share.label(),
                                        share.volume(),
                                        carried(inside(share.node(), state, false)),
                                        state)))
                .toList();
    }

    private NodeShare.Flow flow(int node, int label, double factor, Dual[] flux, double[] state) {
        double mass = factor * flux[0].value;
        double energy = factor * flux[n + 1].value;
        double[] force = new double[n];
        Arrays.setAll(force, i -> factor * flux[1 + i].value - mass * state[node * m + 1 + i]);
        return new NodeShare.Flow(
                node, label, mass, force, energy, problem.boundary(label).isSolid() ? energy : 0);
    }

    private void forEachTerm(double[] state, boolean withSlopes, Term action) {
        for (int k = 0; k < entries.size(); k++) {
            Entry entry = entries.get(k);
            Dual[] inside = inside(entry.share.node(), state, withSlopes);
            updateFlux(entry, inside);
            action.take(entry.share.node(), entry.share.area(), rows(entry.flux, inside));
        }
        List<Inlets.Share> shares = inlets.shares(state);
        for (int k = 0; k < shares.size(); k++) {
            Dual[] inside = inside(shares.get(k).node(), state, withSlopes);
            action.take(shares.get(k).node(), shares.get(k).volume(), rows(carried(inside), inside));
        }
    }

    private Dual[] inside(int node, double[] state, boolean withSlopes) {
        Dual[] inside = new Dual[m];
        Arrays.setAll(
                inside, c -> withSlopes ? Dual.variable(state[node * m + c], 1 + c) : Dual.of(state[node * m + c]));
        return inside;
    }

    /** The mass, momentum and total enthalpy of a unit volume. */
    private Dual[] carried(Dual[] inside) {
        Dual[] carried = new Dual[m];
        carried[0] = inside[0].over(inside[n + 1].times(problem.gas().gasConstant()));
        carried[n + 1] = inside[0].times(problem.gas().gamma() / (problem.gas().gamma() - 1));
        for (int j = 1; j <= n; j++) {
            carried[j] = carried[0].times(inside[j]);
            carried[n + 1] = carried[n + 1].plus(carried[j].times(inside[j]).times(0.5));
        }
        return carried;
    }

    private void updateFlux(Entry entry, Dual[] inside) {
        if (entry.share.boundary() instanceof Exterior exterior) {
            RiemannFlux flux = RiemannFlux.of(exterior, place(entry, absorption), inside);
            entry.flux = flux.excess();
            entry.outflow = flux.outflow();
            return;
        }
        int node = entry.share.node();
        WallHeat heat = entry.share.boundary().heat().orElseThrow();
        double time = startTime + slab.time(node);
        entry.flux = new Dual[m];
        Arrays.fill(entry.flux, Dual.of(0));
        double temperature = inside[n + 1].value;
        entry.flux[n + 1] = inside[n + 1]
                .plus(-temperature)
                .times(heat.lossSlope(temperature, slab.coordinates(), node * (n + 1), n, time))
                .plus(heat.loss(temperature, slab.coordinates(), node * (n + 1), n, time));
    }

    /** A change of internal energy is that of total energy less u·d(ρu) - |u|² dρ / 2. */
    private Dual[] rows(Dual[] flux, Dual[] inside) {
        Dual[] rows = flux.clone();
        for (int j = 1; j <= n && !problem.scheme().totalEnergy(); j++) {
            rows[n + 1] = rows[n + 1].minus(
                    inside[j].times(rows[j].minus(inside[j].times(rows[0]).times(0.5))));
        }
        return rows;
    }

    private Exterior.Place place(Entry entry, double absorbed) {
        return new Exterior.Place(
                problem.gas(),
                entry.share,
                problem.method() == TimeMethod.STEADY,
                entry.given,
                entry.settled,
                absorbed,
                backflow.isResisted(entry.share.label()));
    }
}
