package org.pentaflow.core.gas.assembly;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.boundary.Feed;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.slab.Slab;

/** What an exterior's nodes are given as a whole: their shares of a mass flow, and the pressure that a resistance adds. All is collective. */
final class LinkedEntries {
    /** However much flows back through a resistance, this share of the given pressure is left. */
    private static final double LEAST_PRESSURE = 0.05;

    /** The outlets that have a resistance. */
    final List<FlowBoundary> resisting;

    private final Ensemble ranks;
    private final GasProblem problem;
    private final Slab slab;
    private final List<NodalFluxes.Entry> entries;
    private final List<Feed> feeds;
    private double startTime;
    private boolean isStale;

    LinkedEntries(Ensemble ranks, GasProblem problem, Slab slab, List<NodalFluxes.Entry> entries) {
        this.ranks = ranks;
        this.problem = problem;
        this.slab = slab;
        this.entries = entries;
        feeds = problem.feeds();
        resisting = problem.conditions()
                .filter(boundary -> boundary.resistance() > 0)
                .distinct()
                .toList();
    }

    /** Not collective. */
    void startAt(double time) {
        startTime = time;
        isStale = true;
    }

    /** Brings the entries' given values up to date. */
    void update(double[] state) {
        if (isStale) {
            isStale = false;
            feeds.forEach(this::deal);
        }
        for (int k = 0; k < resisting.size(); k++) {
            FlowBoundary outlet = resisting.get(k);
            List<NodalFluxes.Entry> own = of(outlet::equals);
            double rise = outlet.resistance()
                    * ranks.sum(own.stream()
                            .mapToDouble(entry -> areaOf(entry) * entry.ownOutflow(state))
                            .sum());
            own.forEach(
                    entry -> entry.given[0] = Math.max(entry.ownPressure + rise, LEAST_PRESSURE * entry.ownPressure));
        }
    }

    /** Not collective. */
    List<NodalFluxes.Entry> of(Predicate<FlowBoundary> chosen) {
        return entries.stream()
                .filter(entry -> chosen.test(entry.share.boundary()))
                .toList();
    }

    /** Not collective. Its mean over a slab. */
    double areaOf(NodalFluxes.Entry entry) {
        return entry.share.area() / (problem.marches() ? slab.duration() : 1);
    }

    /** The nodes' shares are made to add up to the whole. */
    private void deal(Feed feed) {
        int n = slab.spaceDimension();
        ToDoubleFunction<NodalFluxes.Entry> share =
                entry -> feed.shareAt(slab.coordinates(), entry.share.node() * (n + 1), n);
        double whole = problem.method() == TimeMethod.UST
                ? 1
                : ranks.sum(of(feed::passes).stream()
                        .mapToDouble(entry -> areaOf(entry) * share.applyAsDouble(entry))
                        .sum());
        ranks.agreeing(() -> {
            for (NodalFluxes.Entry entry : of(feed::passes)) {
                double time = startTime + slab.time(entry.share.node());
                double massFlow = feed.massFlowAt(time);
                if (!(massFlow >= 0) || !(whole > 0)) {
                    throw new InputException(
                            "boundary." + entry.share.boundary().name()
                                    + (whole > 0
                                            ? ": mass_flow is " + Places.number(massFlow) + " at t = "
                                                    + Places.number(time) + ", but gas can only enter here"
                                            : ": every vertex of the inflow lies on a wall, so it cannot hold a developed profile; refine the mesh"));
                }
                entry.given[0] = massFlow * share.applyAsDouble(entry) / whole;
            }
        });
    }
}
