package org.pentaflow.core.dg;

import java.util.stream.IntStream;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.refine.Decomposition;
import org.pentaflow.core.slice.Section;

/** A discontinuous function on a section, as cells that share no points. Above degree 1 each cell is refined once. */
public final class DgCut {
    private final LagrangeBasis basis;
    private final int dimension;
    private final int[] parents;
    /** For each point, its barycentric coordinates in its parent. */
    private final double[][] inParent;

    private final double[] coordinates;

    public DgCut(SimplexMesh mesh, Section section, LagrangeBasis basis) {
        this.basis = basis;
        dimension = section.mesh().dimension();
        int corners = dimension + 1;
        Decomposition children = Decomposition.freudenthal(dimension);
        int[] nodes = basis.degree() == 1
                ? IntStream.range(0, corners).map(corner -> 1 << corner).toArray()
                : IntStream.range(0, children.childCount() * corners)
                        .map(at -> children.node(at / corners, at % corners))
                        .toArray();
        parents = IntStream.range(0, section.parents().length * nodes.length)
                .map(point -> section.parents()[point / nodes.length])
                .toArray();
        inParent = new double[parents.length][];
        coordinates = new double[parents.length * dimension];
        for (int point = 0; point < parents.length; point++) {
            int cell = point / nodes.length;
            int one = Integer.numberOfTrailingZeros(nodes[point % nodes.length]);
            int other = Integer.numberOfTrailingZeros(Integer.highestOneBit(nodes[point % nodes.length]));
            inParent[point] = section.inParent(mesh, cell, one);
            double[] far = section.inParent(mesh, cell, other);
            for (int a = 0; a < far.length; a++) {
                inParent[point][a] = (inParent[point][a] + far[a]) / 2;
            }
            for (int i = 0; i < dimension; i++) {
                double[] places = section.mesh().coordinates();
                coordinates[point * dimension + i] = (places[section.mesh().vertex(cell, one) * dimension + i]
                                + places[section.mesh().vertex(cell, other) * dimension + i])
                        / 2;
            }
        }
    }

    /** Each cell's points follow one another. */
    public int pointCount() {
        return parents.length;
    }

    public double[] coordinates() {
        return coordinates;
    }

    /** {@code [point][component]}, from {@code [cell][node][component]}. */
    public double[] sample(double[] state, int components) {
        double[] values = new double[parents.length * components];
        double[] shapes = new double[basis.size()];
        for (int point = 0; point < parents.length; point++) {
            basis.values(inParent[point], shapes);
            for (int at = 0; at < shapes.length * components; at++) {
                values[point * components + at % components] +=
                        shapes[at / components] * state[parents[point] * shapes.length * components + at];
            }
        }
        return values;
    }

    /** The last coordinate of the mesh that was cut, at each point. */
    public double[] times(SimplexMesh mesh) {
        return IntStream.range(0, parents.length)
                .mapToDouble(point -> IntStream.range(0, mesh.corners())
                        .mapToDouble(a -> inParent[point][a]
                                * mesh.coordinates()[mesh.vertex(parents[point], a) * mesh.dimension() + dimension])
                        .sum())
                .toArray();
    }
}
