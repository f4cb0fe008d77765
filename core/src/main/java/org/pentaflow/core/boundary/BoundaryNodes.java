package org.pentaflow.core.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.slab.Slab;

/** The owned nodes on the lateral boundary of a slab. */
public final class BoundaryNodes<N extends BoundaryNode> {
    private final Fluid problem;
    private final Slab slab;
    private final int corners;
    private final IntFunction<N> create;

    /** For each owned node, its place among all; -1 for one inside. */
    private final int[] places;

    public final List<N> all = new ArrayList<>();

    private double[] meshVelocity = new double[0];

    public BoundaryNodes(Fluid problem, Slab slab, IntFunction<N> create) {

        this.problem = problem;
        this.slab = slab;
        this.create = create;
        corners = slab.type().simplexDimension(slab.spaceDimension()) + 1;
        places = new int[slab.ownedNodes()];
        Arrays.fill(places, -1);
        int nodes = slab.nodesPerElement();
        for (int at = 0; at < slab.sides().length; at++) {
            int node = slab.unknownOf()[slab.sides()[at]];
            if (isOwnedOnFacet(at)) {
                if (places[node] < 0) {
                    places[node] = all.size();
                    all.add(create.apply(node));
                }
                get(node).add(problem.boundary(slab.sideLabels()[at / nodes]));
            }
        }

        findNormals();
    }

    public boolean has(int node) {
        return places[node] >= 0;
    }

    public N get(int node) {
        return all.get(places[node]);
    }

    public void meshMoved(double[] nodeVelocities) {
        meshVelocity = nodeVelocities;
        findNormals();
    }

    public void startAt(double time) {
        for (BoundaryNode node : all) {
            node.startAt(slab, time, meshVelocity);
        }
    }

    public void impose(double[] state) {
        for (BoundaryNode node : all) {
            node.impose(state);
        }
    }

    /** What a boundary gives at any node of its facets, ghosts included, in the slab that starts at this time. */
    double[] valuesOf(FlowBoundary boundary, int node, double time) {
        N at = node < places.length && has(node) ? get(node) : create.apply(node);
        return at.valuesOf(boundary, slab, time, meshVelocity);
    }

    /** If not, the slopes of the facets are all that is known of their motion. */
    boolean knowsMeshVelocity() {
        return problem.meshMoves() || problem.method() != TimeMethod.UST;
    }

    private boolean isOwnedOnFacet(int at) {
        return at % corners != 0 && slab.owns(slab.sides()[at]);
    }

    private void findNormals() {
        boolean[] wanted = new boolean[places.length];
        for (BoundaryNode node : all) {
            wanted[node.node] = node.needsNormals(knowsMeshVelocity());
        }
        facetsAround(FlowBoundary::isSolid, node -> wanted[node])
                .forEach((node, facets) -> get(node).setSolidFacets(facets, slab.coordinates()));
    }

    /** For each wanted node, its facets on the chosen boundaries. */
    public Map<Integer, List<SurfacePiece.Facet>> facetsAround(Predicate<FlowBoundary> chosen, IntPredicate wanted) {
        int nodes = slab.nodesPerElement();
        Simplex simplex = new Simplex(corners - 1);
        Map<Integer, List<SurfacePiece.Facet>> facets = new HashMap<>();
        for (int side = 0; side < slab.sideLabels().length; side++) {
            FlowBoundary boundary = problem.boundary(slab.sideLabels()[side]);
            for (int layer = side * nodes; chosen.test(boundary) && layer < (side + 1) * nodes; layer += corners) {
                SurfacePiece.Facet facet = null;
                for (int at = layer; at < layer + corners; at++) {
                    int node = slab.unknownOf()[slab.sides()[at]];
                    if (isOwnedOnFacet(at) && wanted.test(node)) {
                        if (facet == null) {
                            facet = new SurfacePiece.Facet(
                                    slab.sideLabels()[side],
                                    boundary,
                                    slab.sideNormal(side, simplex),
                                    Arrays.copyOfRange(slab.sides(), layer + 1, layer + corners));
                        }
                        facets.computeIfAbsent(node, key -> new ArrayList<>()).add(facet);
                    }
                }
            }
        }
        return facets;
    }

    /** The owned nodes' shares of the chosen boundaries: one for each node, label and smooth piece. */
    public List<NodeShare> shares(Predicate<FlowBoundary> chosen) {
        int n = slab.spaceDimension();
        List<NodeShare> shares = new ArrayList<>();
        new TreeMap<>(facetsAround(chosen, node -> true)).forEach((node, facets) -> {
            double weight = (slab.type() == ElementType.PRISM ? slab.duration() / 2 : 1) / (corners - 1);
            for (List<SurfacePiece.Facet> ofLabel : facets.stream()
                    .collect(Collectors.groupingBy(SurfacePiece.Facet::label))
                    .values()) {
                for (SurfacePiece piece : SurfacePiece.of(new ArrayList<>(ofLabel), n)) {
                    double length = Vectors.length(piece.normal, 0, n);
                    if (length > 0) {
                        shares.add(new NodeShare(
                                node,
                                ofLabel.get(0).label(),
                                ofLabel.get(0).boundary(),
                                weight * length * girthOf(node, piece),
                                Vectors.unit(Arrays.copyOf(piece.normal, n)),
                                -piece.normal[n] / length));
                    }
                }
            }
        });
        return shares;
    }

    /** The mean girth over a piece, weighted by the node's shape function. */
    private double girthOf(int node, SurfacePiece piece) {
        int axes = slab.spaceDimension() + 1;
        Symmetry symmetry = problem.symmetry();
        double own = symmetry.girthAt(slab.coordinates(), node * axes);
        double excess = 0;
        double area = 0;
        for (SurfacePiece.Facet facet : piece.facets) {
            double size = Vectors.length(facet.normal(), 0, axes - 1);
            excess += size * (symmetry.meanGirth(slab.coordinates(), axes, facet.nodes(), 0, corners - 1) - own);
            area += size;
        }
        return own + excess / area * (corners - 1) / corners;
    }
}
