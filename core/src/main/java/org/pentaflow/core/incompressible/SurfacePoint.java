package org.pentaflow.core.incompressible;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.dg.DgSpace;
import org.pentaflow.core.dg.Region;
import org.pentaflow.core.dg.Trace;
import org.pentaflow.core.flow.FlowBoundary;
import org.pentaflow.core.flow.ForceReference;
import org.pentaflow.core.flow.SurfaceLoad;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.quadrature.Quadrature;
import org.pentaflow.core.slice.Section;

/**
 * The flow at a quadrature point of a boundary, at one time.
 *
 * @param vertex the global number of a vertex nearby
 * @param area the point's share of the boundary
 * @param force per area, on the boundary, pressure included
 * @param massFlux per area, out of the fluid and relative to the moving boundary
 */
public record SurfacePoint(
        int vertex, double[] position, double area, double[] normal, double pressure, double[] force, double massFlux) {
    /** The points on the facets of a section that have the chosen labels. */
    public static List<SurfacePoint> of(IncompressibleSystem system, Section section, Set<Integer> labels) {
        DgSpace space = system.space();
        SimplexMesh cut = section.mesh();
        int n = cut.dimension();
        Quadrature rule = Quadrature.exactFor(n - 1, space.basis().degree() + 1);
        Simplex simplex = new Simplex(n);
        Region region = space.region();
        List<SurfacePoint> points = new ArrayList<>();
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
                    points.add(at(system, region, area * rule.weights()[q]));
                }
            }
        }
        return points;
    }

    public void addTo(SurfaceLoad load, ForceReference reference) {
        double[] own = new double[normal.length];
        Vectors.add(own, area, force);
        Vectors.add(own, -area * reference.pressure(), normal);
        load.add(reference.armTo(position, 0, position.length), own, 0, area * massFlux);
    }

    /** The tangential part of the force. */
    public double shear(int axis) {
        return force[axis]
                - normal[axis]
                        * IntStream.range(0, normal.length)
                                .mapToDouble(i -> force[i] * normal[i])
                                .sum();
    }

    private static SurfacePoint at(IncompressibleSystem system, Region region, double area) {
        DgSpace space = system.space();
        int n = space.dimension() - 1;
        Trace solution = new Trace(n + 1, n + 1);
        Trace flux = new Trace(n + 1, n + 1);
        region.elements[0].trace(system.state(), solution);
        system.form().surfaceFlux(region, solution, flux);
        double length = Math.sqrt(region.spatialNormalSquared());
        FlowBoundary boundary = system.problem().boundary(region.label());
        return new SurfacePoint(
                space.cells().local().globalVertices()[space.mesh().vertex(region.elements[0].cell(), 0)],
                Arrays.copyOf(region.position, n),
                area,
                Arrays.stream(region.normal, 0, n).map(entry -> entry / length).toArray(),
                solution.value[0],
                Arrays.stream(flux.value, 1, n + 1).map(entry -> entry / length).toArray(),
                !boundary.isSolid() || boundary.isDrivenWall()
                        ? system.problem().density() * (flux.value[0] + region.normal[n]) / length
                        : 0);
    }
}
