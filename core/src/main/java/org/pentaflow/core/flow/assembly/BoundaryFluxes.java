package org.pentaflow.core.flow.assembly;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.flow.Exchange;
import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.flow.FluxCorrections;
import org.pentaflow.core.flow.ForceReference;
import org.pentaflow.core.flow.SurfaceLoad;
import org.pentaflow.core.flow.kernel.SideIntegralKernel;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.ElementGroup;
import org.pentaflow.core.supg.Kernels;
import org.pentaflow.core.supg.SideIntegrals;

/**
 * What passes the lateral boundary of a solved slab: the side terms plus the reactions. They are of second order, and
 * balance the equations exactly. Sums cover the owned nodes, so they add up over ranks.
 */
public final class BoundaryFluxes {
    /**
     * @param loads by label, integrated over the slab
     * @param corrections at the owned vertices, as means over the slab
     */
    public record Measured(Exchange exchange, Map<Integer, SurfaceLoad> loads, FluxCorrections corrections) {
        /** The mean load on the facets with these labels, over a slab of this duration. */
        public SurfaceLoad meanLoad(Set<Integer> labels, double duration) {
            SurfaceLoad mean = new SurfaceLoad();
            labels.stream()
                    .map(loads::get)
                    .filter(Objects::nonNull)
                    .forEach(load -> Vectors.add(mean.sums(), 1 / duration, load.sums()));
            return mean;
        }
    }

    private final FlowSystem system;
    private final FlowProblem problem;
    private final Slab slab;
    private final Set<Integer> labels;
    private final ForceReference reference;
    private final int[] vertexOf;
    /** Whether a vertex lies on a facet with one of the labels. */
    private final boolean[] watched;

    private final Map<Sides, ElementGroup> groups = new LinkedHashMap<>();

    /** @param labels those of the facets whose loads are wanted */
    public BoundaryFluxes(FlowSystem system, Kernels kernels, Set<Integer> labels, ForceReference reference) {
        this.system = system;
        this.labels = labels;
        this.reference = reference;
        problem = system.problem();
        slab = system.slab();
        vertexOf = slab.verticesOfNodes();
        watched = new boolean[slab.vertexCount()];
        int nodes = slab.nodesPerElement();
        for (int side = 0; side < slab.sideLabels().length; side++) {
            for (int a = 0; a < nodes && labels.contains(slab.sideLabels()[side]); a++) {
                watched[vertexOf[slab.sides()[side * nodes + a]]] |= slab.isOnSide(a);
            }
        }
        boolean active = problem.hasActiveWalls();
        for (boolean solid : new boolean[] {false, true}) {
            Sides sides = new Sides(
                    problem,
                    slab,
                    side -> problem.boundary(slab.sideLabels()[side]).isSolid() == solid
                            && (!solid || active || touchesWatched(side)));
            ElementGroup group = new ElementGroup(
                    slab,
                    system.jacobian(),
                    sides.nodes,
                    nodes,
                    new SideIntegralKernel(problem, slab.type(), solid),
                    kernels);
            group.setSource(sides.toldSpeeds);
            groups.put(sides, group);
        }
    }

    /** For the state at which the system was last assembled. */
    public Measured measure() {
        int n = slab.spaceDimension();
        Exchange exchange = system.sourceExchange();
        Map<Integer, ReactionShares> shares = new HashMap<>();
        for (BoundaryNode node : system.boundaryNodes()) {
            Reaction reaction = system.reactionAt(node);
            exchange.gainUnseen(-reaction.mass());
            exchange.gain(Exchange.ENERGY, -reaction.heat());
            exchange.gain(Exchange.ENERGY, -reaction.work());
            exchange.gain(Exchange.ENERGY, -reaction.carried());
            if (watched[vertexOf[node.node]]) {
                shares.computeIfAbsent(vertexOf[node.node], vertex -> new ReactionShares(n))
                        .add(reaction);
            }
        }
        List<FacetShare> wanted = new ArrayList<>();
        boolean wallsAreAssembled = problem.hasActiveWalls();
        forEachShare(facet -> {
            exchange.gain(Exchange.MASS, -facet.mass());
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
        return new Measured(exchange, loads, corrections);
    }

    private void addLoad(FacetShare facet, FluxCorrections corrections, SurfaceLoad load) {
        int n = slab.spaceDimension();
        int vertex = vertexOf[facet.node()];
        double area = facet.area();
        double[] own = new double[n];
        Vectors.add(own, 1 / area, facet.traction());
        double[] force = facet.pressure();
        Vectors.add(force, -reference.pressure(), facet.normal());
        Vectors.add(force, area, corrections.traction(vertex, facet.boundary(), Vectors.unit(facet.normal()), own));
        load.add(
                reference.armTo(slab.coordinates(), facet.node() * (n + 1), n),
                force,
                area * corrections.heatFlux(vertex, facet.boundary(), facet.heat() / area),
                area * corrections.massFlux(vertex, facet.boundary(), facet.mass() / area));
    }

    private void forEachShare(Consumer<FacetShare> action) {
        int n = slab.spaceDimension();
        int nodes = slab.nodesPerElement();
        groups.forEach((sides, group) -> {
            sides.startAt(system.startTime());
            double[] integrals = group.integrals(system.state());
            for (int at = 0; at < sides.nodes.length; at++) {
                if (slab.isOnSide(at % nodes) && sides.nodes[at] < slab.ownedNodes()) {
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
