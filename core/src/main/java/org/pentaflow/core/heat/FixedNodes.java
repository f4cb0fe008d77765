package org.pentaflow.core.heat;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pentaflow.core.dg.DgEquation;
import org.pentaflow.core.dg.DgSpace;
import org.pentaflow.core.dg.LagrangeBasis;

/** The nodes of the owned cells that take their value from the boundary. */
final class FixedNodes {
    private final HeatProblem problem;
    private final DgSpace space;
    /** For each node, the label of the facet whose condition holds, or -1. */
    private final int[] labels;

    /** Collective. A cell may touch the boundary in no more than a vertex, so nodes are looked up among those of all boundary facets. */
    FixedNodes(HeatProblem problem, DgSpace space, DgEquation.VertexTable table) {
        this.problem = problem;
        this.space = space;
        LagrangeBasis basis = space.basis();
        IntPredicate lateral = space.lateral();
        int corners = space.mesh().corners();
        int labelCount = problem.boundaries().size() + 1;
        double[][] nodes =
                IntStream.range(0, basis.size()).mapToObj(basis::node).toArray(double[][]::new);
        int[] vertices = space.nodeVertices();
        IntArrayList onBoundary = new IntArrayList();
        IntArrayList ranked = new IntArrayList();
        for (int facet = 0; problem.strong() && facet < space.cells().ownedCells() * corners; facet++) {
            int label = space.mesh().facetLabels()[facet];
            boolean fixes =
                    lateral.test(label) && problem.boundary(label).value().isPresent();
            for (int node = 0; fixes && node < nodes.length; node++) {
                if (nodes[node][facet % corners] == 0) {
                    onBoundary.add(vertices, (facet / corners * nodes.length + node) * basis.degree(), basis.degree());
                    ranked.add(problem.boundary(label).order() * labelCount + label);
                }
            }
        }
        labels = table.smallest(onBoundary.toArray(), basis.degree(), ranked.toArray(), vertices);
        Arrays.setAll(labels, node -> labels[node] % labelCount);
    }

    boolean has(int node) {
        return labels[node] >= 0;
    }

    int labelOf(int node) {
        return labels[node];
    }

    void impose(double[] state) {
        int n = space.spaceDimension();
        double[] points = space.nodePositions();
        for (int node = 0; node < labels.length; node++) {
            if (has(node)) {
                state[node] = problem.boundary(labels[node])
                        .value()
                        .orElseThrow()
                        .at(points, node * (n + 1), n, points[node * (n + 1) + n]);
            }
        }
    }
}
