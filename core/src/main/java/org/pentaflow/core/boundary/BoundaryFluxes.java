package org.pentaflow.core.boundary;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.equation.Budget;
import org.pentaflow.core.equation.ForceReference;
import org.pentaflow.core.equation.SurfaceLoad;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.ElementGroup;
import org.pentaflow.core.supg.ElementKernel;
import org.pentaflow.core.supg.SideIntegrals;
import org.pentaflow.core.supg.SlabMatrix;
import org.pentaflow.core.supg.SlabModel;
import org.pentaflow.core.supg.SupgEquation;

/**
 * What passes the lateral boundary of a solved slab: the side terms plus the reactions. They are of second order, and
 * balance the equations exactly. Sums cover the owned nodes, so they add up over ranks.
 */
public final class BoundaryFluxes {
    private final boolean wallsAreAssembled;
    private final Slab slab;
    private final Set<Integer> labels;
    private final ForceReference reference;
    private final int[] vertexOf;
    /** Whether a vertex lies on a facet with one of the labels. */
    private final boolean[] watched;

    private final Function<IntPredicate, Map<Sides, ElementGroup>> groupsOf;
    private final Map<Sides, ElementGroup> groups;

    /** Those of the sides that the loads need; empty until they are asked for alone. */
    private Map<Sides, ElementGroup> watchedGroups = Map.of();

    /**
     * @param wallsAreAssembled whether the side term of walls is in the residual; if not, they are at rest
     * @param kernel gives the {@link SideIntegrals} of the sides that pass this much
     */
    public BoundaryFluxes(
            Fluid problem,
            Slab slab,
            SlabMatrix matrix,
            SupgEquation.Context context,
            boolean wallsAreAssembled,
            Function<FlowBoundary.Passage, ElementKernel> kernel) {
        this.slab = slab;
        this.wallsAreAssembled = wallsAreAssembled;
        labels = context.labels();
        reference = context.reference();
        int[] own = slab.verticesOfNodes();
        vertexOf = IntStream.of(slab.unknownOf()).map(node -> own[node]).toArray();
        watched = new boolean[slab.vertexCount()];
        int nodes = slab.nodesPerElement();
        for (int side = 0; side < slab.sideLabels().length; side++) {
            for (int a = 0; a < nodes && labels.contains(slab.sideLabels()[side]); a++) {
                watched[vertexOf[slab.sides()[side * nodes + a]]] |= slab.isOnSide(a);
            }
        }

        groupsOf = chosen -> {
            Map<Sides, ElementGroup> made = new LinkedHashMap<>();
            for (FlowBoundary.Passage passage : FlowBoundary.Passage.values()) {
                Sides sides = new Sides(
                        problem,
                        slab,
                        side -> problem.boundary(slab.sideLabels()[side]).passage() == passage && chosen.test(side));
                made.put(
                        sides,
                        new ElementGroup(slab, matrix, sides.nodes, nodes, kernel.apply(passage), context.kernels())
                                .set(Sides.TOLD_OUTFLOW, sides.toldOutflows));
            }
            return made;
        };
        groups = groupsOf.apply(
                side -> problem.boundary(slab.sideLabels()[side]).passage() != FlowBoundary.Passage.PRESSURE
                        || wallsAreAssembled
                        || touchesWatched(side));
    }

    /** This rank's part of the loads on the solid facets with the labels, which takes less than all that passes. */
    public Map<Integer, SurfaceLoad> loads(double startTime, double[] state, List<Reaction> reactions) {
        watchedGroups = watchedGroups.isEmpty() ? groupsOf.apply(this::touchesWatched) : watchedGroups;
        return measure(watchedGroups, startTime, state, reactions, List.of(), new Exchange(), List::of)
                .loads();
    }

    /**
     * @param exchange gains what passes
     * @param budgets are made of that
     */
    public SlabModel.Measured measure(
            double startTime,
            double[] state,
            List<Reaction> reactions,
            List<NodeShare.Flow> flows,
            Exchange exchange,
            Supplier<List<Budget>> budgets) {
        return measure(groups, startTime, state, reactions, flows, exchange, budgets);
    }

    private SlabModel.Measured measure(
            Map<Sides, ElementGroup> chosen,
            double startTime,
            double[] state,
            List<Reaction> reactions,
            List<NodeShare.Flow> flows,
            Exchange exchange,
            Supplier<List<Budget>> budgets) {
        int n = slab.spaceDimension();

        Map<Integer, ReactionShares> shares = new HashMap<>();
        for (Reaction reaction : reactions) {
            exchange.gainUnseen(-reaction.mass());
            exchange.gain(Exchange.ENERGY, -reaction.heat());
            exchange.gain(Exchange.ENERGY, -reaction.work());
            exchange.gain(Exchange.ENERGY, -reaction.carried());
            if (watched[vertexOf[reaction.node()]]) {
                shares.computeIfAbsent(vertexOf[reaction.node()], vertex -> new ReactionShares(n))
                        .add(reaction);
            }
        }
        List<FacetShare> wanted = new ArrayList<>();
        forEachShare(chosen, startTime, state, facet -> {
            exchange.gain(Exchange.MASS, -facet.mass());
            if (facet.boundary().leaks()) {
                exchange.noteLeak(-facet.mass());
            }
            exchange.gain(Exchange.ENERGY, -facet.energy());
            ReactionShares ofVertex = shares.get(vertexOf[facet.node()]);
            if (ofVertex != null) {
                ofVertex.add(facet, wallsAreAssembled);
            }
            if (labels.contains(facet.label()) && facet.area() > 0) {
                wanted.add(facet);
            }
        });
        FluxCorrections corrections = FluxCorrections.zero(n, labels.isEmpty() ? 0 : slab.vertexCount());
        shares.forEach((vertex, ofVertex) -> ofVertex.writeTo(corrections, vertex));
        Map<Integer, SurfaceLoad> loads = new HashMap<>();
        wanted.forEach(
                facet -> addLoad(facet, corrections, loads.computeIfAbsent(facet.label(), label -> new SurfaceLoad())));
        for (NodeShare.Flow flow : flows) {
            exchange.gain(Exchange.MASS, -flow.mass());
            exchange.gain(Exchange.ENERGY, -flow.energy());
            loads.computeIfAbsent(flow.label(), label -> new SurfaceLoad())
                    .add(
                            reference.armTo(slab.coordinates(), flow.node() * (n + 1), n),
                            flow.force(),
                            flow.heat(),
                            flow.mass());
        }
        return new SlabModel.Measured(budgets.get(), loads, corrections.values(), corrections.width());
    }

    private void addLoad(FacetShare facet, FluxCorrections corrections, SurfaceLoad load) {
        int n = slab.spaceDimension();
        int vertex = vertexOf[facet.node()];
        double area = facet.area();
        double[] own = new double[n];
        Vectors.add(own, 1 / area, facet.traction());
        double[] force = facet.pressure();
        Vectors.add(force, -reference.pressure(), facet.normal());
        double[] normal = Vectors.unit(facet.normal());
        double[] traction = corrections.traction(vertex, facet.boundary(), normal, own);
        Vectors.add(force, area, traction);
        load.addFriction(area, normal, traction);
        load.add(
                reference.armTo(slab.coordinates(), facet.node() * (n + 1), n),
                force,
                area * corrections.heatFlux(vertex, facet.boundary(), facet.heat() / area),
                area * corrections.massFlux(vertex, facet.boundary(), facet.mass() / area));
    }

    private void forEachShare(
            Map<Sides, ElementGroup> chosen, double startTime, double[] state, Consumer<FacetShare> action) {
        int n = slab.spaceDimension();
        int nodes = slab.nodesPerElement();
        chosen.forEach((sides, group) -> {
            sides.startAt(startTime);
            double[] integrals = group.integrals(state);
            for (int at = 0; at < sides.nodes.length; at++) {
                if (slab.isOnSide(at % nodes) && slab.owns(sides.nodes[at])) {
                    action.accept(new FacetShare(
                            sides.nodes[at],
                            sides.label(at / nodes),
                            sides.boundary(at / nodes),
                            n,
                            integrals,
                            at * SideIntegrals.width(n)));
                }
            }
        });
    }

    private boolean touchesWatched(int side) {
        int nodes = slab.nodesPerElement();
        for (int a = 0; a < nodes; a++) {
            if (slab.isOnSide(a) && watched[vertexOf[slab.sides()[side * nodes + a]]]) {
                return true;
            }
        }
        return false;
    }
}
