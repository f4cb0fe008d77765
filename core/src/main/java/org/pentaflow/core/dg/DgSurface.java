package org.pentaflow.core.dg;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.equation.ForceReference;
import org.pentaflow.core.equation.SurfaceFacet;
import org.pentaflow.core.equation.SurfaceLoad;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.quadrature.Quadrature;
import org.pentaflow.core.slice.Section;

/** What passes the boundary of a rank's own cells, at quadrature points. */
public record DgSurface(DgSpace space, DgSystem system) {
    /** The points of the mesh's own facets. In space-time, their areas are integrated over time. */
    public List<SurfaceFacet> whole(Set<Integer> labels) {
        List<SurfaceFacet> points = new ArrayList<>();
        space.forEachBoundaryPoint(
                labels::contains,
                (region, weight) ->
                        points.add(system.surfaceAt(region, weight * Math.sqrt(region.spatialNormalSquared()))));
        return points;
    }

    /** The mean over the mesh's duration, reactions included. */
    public SurfaceLoad meanLoad(Set<Integer> labels, ForceReference reference, double duration) {
        SurfaceLoad load = SurfaceLoad.of(whole(labels), reference);
        return load.plus(system.reactions(), labels).over(duration);
    }

    /** The points on the facets of a cut at one time. */
    public List<SurfaceFacet> on(Section section, Set<Integer> labels) {
        SimplexMesh cut = section.mesh();
        int n = cut.dimension();
        Quadrature rule = Quadrature.exactFor(n - 1, space.basis().degree() + 1);
        Simplex simplex = new Simplex(n);
        Region region = space.region();
        List<SurfaceFacet> points = new ArrayList<>();
        for (int facet = 0; facet < cut.cells().length; facet++) {
            int cell = facet / (n + 1);
            int opposite = facet % (n + 1);
            if (labels.contains(cut.facetLabels()[facet])
                    && simplex.load(cut, cell).measure() > 0) {
                double area = Math.sqrt(IntStream.range(0, n)
                        .mapToDouble(i -> Math.pow(simplex.facetVector(opposite, i), 2))
                        .sum());
                double[][] corners = IntStream.rangeClosed(0, n)
                        .filter(corner -> corner != opposite)
                        .mapToObj(corner -> section.inParent(space.mesh(), cell, corner))
                        .toArray(double[][]::new);
                region.loadFacet(
                        section.parents()[cell],
                        IntStream.range(0, n + 2)
                                .filter(a -> Stream.of(corners).allMatch(corner -> corner[a] == 0))
                                .findFirst()
                                .orElseThrow());
                for (int q = 0; q < rule.size(); q++) {
                    double[] shares = rule.barycentric()[q];
                    region.moveWithinCell(IntStream.range(0, n + 2)
                            .mapToDouble(a -> IntStream.range(0, n)
                                    .mapToDouble(k -> shares[k] * corners[k][a])
                                    .sum())
                            .toArray());
                    points.add(system.surfaceAt(region, area * rule.weights()[q]));
                }
            }
        }
        return points;
    }
}
