package org.pentaflow.core.boundary;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.equation.BoundarySurfaces;
import org.pentaflow.core.mesh.BoxTree;
import org.pentaflow.core.mesh.FacetDistance;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.core.quadrature.Quadrature;

/**
 * The profile of a flow over an inlet of any shape. That of a long, straight duct solves -∇²φ = 1 over the section, with φ = 0 at the walls. It is found
 * on a finer copy of the inlet's facets, so it also serves a mesh that refines itself.
 */
final class CrossSection {
    /** In 2D and in 3D. They leave an error of about 1e-4 of the peak. */
    private static final int LEAST_SEGMENTS = 500;

    private static final int LEAST_TRIANGLES = 8000;

    private final SurfaceMesh mesh;
    private final int n;
    private final double power;

    /** {@code [facet][corner][axis]}. */
    private final double[] corners;

    private final BoxTree tree;

    /** By vertex: φ, and the inward normal. */
    private final double[] laminar;

    private final double[][] normals;

    /** The integral of φ to the power. */
    private final double total;

    /** @param power that of φ; 0 for a uniform profile, which an inlet that meets no wall also has */
    CrossSection(BoundarySurfaces.Surface inlet, Symmetry symmetry, double power) {
        SurfaceMesh fine = new SurfaceMesh(inlet);
        n = fine.n;
        this.power = fine.hasRim() ? power : 0;
        while (this.power > 0 && fine.facetCount() < (n == 2 ? LEAST_SEGMENTS : LEAST_TRIANGLES)) {
            fine = fine.refined();
        }
        mesh = fine;
        laminar = this.power > 0 ? mesh.poisson(symmetry) : new double[mesh.vertexCount()];
        corners = IntStream.range(0, mesh.facets.length * n)
                .mapToDouble(at -> mesh.points[mesh.facets[at / n] * n + at % n])
                .toArray();
        tree = new BoxTree(corners, n, n);
        normals = new double[mesh.vertexCount()][3];
        IntStream.range(0, mesh.facets.length)
                .forEach(at -> Vectors.add(normals[mesh.facets[at]], 1, mesh.normal(at / n)));
        Arrays.setAll(normals, vertex -> Vectors.unit(normals[vertex]));
        double[][] rule = Quadrature.degreeTwo(n - 1).barycentric();
        total = IntStream.range(0, mesh.facetCount())
                .mapToDouble(facet -> mesh.area(facet, symmetry)
                        * Stream.of(rule)
                                .mapToDouble(point -> profile(facet, point))
                                .average()
                                .orElseThrow())
                .sum();
    }

    /** The share of the flow per area, along the inward normal, at the inlet's nearest point. Both have three entries. */
    double[] densityAt(double[] point) {
        double[] place = Arrays.copyOf(point, n);
        int facet = tree.nearest(place, each -> FacetDistance.of(place, corners, each))
                .item();
        double[] weights = new double[n];
        for (int a = 0; a < n; a++) {
            double[] gradient = mesh.gradient(facet, a);
            double weight = 1;
            for (int i = 0; i < n; i++) {
                weight += gradient[i] * (place[i] - corners[(facet * n + a) * n + i]);
            }
            weights[a] = weight > 1e-9 ? weight : 0; // the seventh root would magnify round-off on the rim
        }
        double sum = DoubleStream.of(weights).sum();
        Arrays.setAll(weights, a -> weights[a] / sum);
        double[] normal = new double[3];
        IntStream.range(0, n).forEach(a -> Vectors.add(normal, weights[a], normals[mesh.facets[facet * n + a]]));
        double share = profile(facet, weights) / total;
        return DoubleStream.of(Vectors.unit(normal)).map(entry -> entry * share).toArray();
    }

    /** -∇² of the laminar profile's share of the flow per area, which is the same everywhere; 0 for any other profile. */
    double curvature() {
        return power == 1 ? 1 / total : 0;
    }

    /** Between the vertices, a laminar φ bulges as a paraboloid with -∇²φ = 1 does. */
    private double profile(int facet, double[] barycentric) {
        double sum = 0;
        for (int a = 0; a < n; a++) {
            double own = laminar[mesh.facets[facet * n + a]];
            sum += barycentric[a] * own;
            for (int b = 0; power == 1 && b < a; b++) {
                boolean isAlongWall = own == 0 && laminar[mesh.facets[facet * n + b]] == 0;
                double length = isAlongWall ? 0 : Vectors.length(mesh.edge(facet, a, b), 0, n);
                sum += barycentric[a] * barycentric[b] * length * length / (2 * (n - 1));
            }
        }
        return Math.pow(Math.max(0, sum), power);
    }
}
