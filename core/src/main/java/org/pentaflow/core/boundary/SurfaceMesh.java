package org.pentaflow.core.boundary;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.equation.BoundarySurfaces;
import org.pentaflow.core.mesh.Symmetry;

/** Segments in 2D, or triangles in 3D, with linear elements on them. */
final class SurfaceMesh {
    private static final double TOLERANCE = 1e-10;

    /** The corners of the children, where 3, 4 and 5 are the midpoints of the edges from corners 0, 1 and 2 to the next. */
    private static final int[] HALVES = {0, 3, 3, 1};

    private static final int[] QUARTERS = {0, 3, 5, 3, 1, 4, 5, 4, 2, 3, 4, 5};

    final int n;
    final double[] points;
    final int[] facets;
    private final double[] inward;
    private final boolean[] isOnRim;

    SurfaceMesh(BoundarySurfaces.Surface surface) {
        n = surface.spaceDimension();
        points = surface.points();
        facets = surface.facets();
        inward = surface.inward();
        isOnRim = surface.isOnRim();
    }

    int facetCount() {
        return facets.length / n;
    }

    int vertexCount() {
        return isOnRim.length;
    }

    boolean hasRim() {
        return IntStream.range(0, vertexCount()).anyMatch(vertex -> isOnRim[vertex]);
    }

    /** With every edge halved. An outer edge between two vertices of the rim belongs to it. */
    SurfaceMesh refined() {
        int edges = n == 2 ? 1 : 3;
        int[] children = n == 2 ? HALVES : QUARTERS;
        DoubleArrayList finer = DoubleArrayList.from(points);
        BitSet rim = new BitSet();
        IntStream.range(0, vertexCount()).filter(vertex -> isOnRim[vertex]).forEach(rim::set);
        Map<List<Integer>, Integer> midpoints = new HashMap<>();
        IntArrayList pieces = new IntArrayList();
        DoubleArrayList sides = new DoubleArrayList();
        int[] own = new int[6];
        for (int facet = 0; facet < facetCount(); facet++) {
            System.arraycopy(facets, facet * n, own, 0, n);
            for (int edge = 0; edge < edges; edge++) {
                int from = own[edge];
                int to = own[(edge + 1) % n];
                int fresh = finer.size() / n;
                own[3 + edge] =
                        midpoints.computeIfAbsent(List.of(Math.min(from, to), Math.max(from, to)), key -> fresh);
                for (int i = 0; own[3 + edge] == fresh && i < n; i++) {
                    finer.add((points[from * n + i] + points[to * n + i]) / 2);
                }
                rim.set(own[3 + edge], n == 3 && own[3 + edge] == fresh && isOnRim[from] && isOnRim[to]);
            }
            IntStream.of(children).forEach(corner -> pieces.add(own[corner]));
            for (int child = 0; child < children.length / n; child++) {
                sides.add(inward, facet * n, n);
            }
        }
        boolean[] flags = new boolean[finer.size() / n];
        rim.stream().forEach(vertex -> flags[vertex] = true);
        return new SurfaceMesh(
                new BoundarySurfaces.Surface(n, finer.toArray(), pieces.toArray(), sides.toArray(), flags));
    }

    /** With three entries. It points into the domain, and is as long as the facet's measure. */
    double[] normal(int facet) {
        double[] normal = Vectors.cross(edge(facet, 0, 1), n == 2 ? new double[] {0, 0, 2} : edge(facet, 0, 2));
        double factor =
                Math.copySign(0.5, Vectors.dot(normal, Arrays.copyOfRange(inward, facet * n, (facet + 1) * n), n));
        return DoubleStream.of(normal).map(entry -> factor * entry).toArray();
    }

    /** With the girth. */
    double area(int facet, Symmetry symmetry) {
        return Vectors.length(normal(facet), 0, n) * symmetry.meanGirth(points, n, facets, facet * n, (facet + 1) * n);
    }

    /** That of a corner's barycentric coordinate, along the facet. It has three entries. */
    double[] gradient(int facet, int corner) {
        double[] height = edge(facet, (corner + 1) % n, corner);
        if (n == 3) {
            double[] base = Vectors.unit(edge(facet, (corner + 1) % n, (corner + 2) % n));
            Vectors.add(height, -Vectors.dot(height, base, n), base);
        }
        double squared = Vectors.dot(height, height, n);
        return DoubleStream.of(height).map(entry -> entry / squared).toArray();
    }

    /** Solves -∇²φ = 1, with φ = 0 on the rim, by conjugate gradients. */
    double[] poisson(Symmetry symmetry) {
        double[] stiffness = new double[facets.length * n];
        double[] diagonal = new double[vertexCount()];
        double[] residual = new double[vertexCount()];
        for (int at = 0; at < facets.length; at++) {
            double area = area(at / n, symmetry);
            for (int b = 0; b < n; b++) {
                stiffness[at * n + b] = area * Vectors.dot(gradient(at / n, at % n), gradient(at / n, b), n);
            }
            diagonal[facets[at]] += stiffness[at * n + at % n];
            residual[facets[at]] += area / n;
        }
        double[] solution = new double[vertexCount()];
        double[] direction = new double[vertexCount()];
        double[] scaled = new double[vertexCount()];
        double first = 0;
        double last = Double.POSITIVE_INFINITY;
        for (int step = 0; step < 10 * vertexCount(); step++) {
            Arrays.setAll(scaled, vertex -> isOnRim[vertex] ? 0 : residual[vertex] / diagonal[vertex]);
            double squared = Vectors.dot(residual, scaled, scaled.length);
            first = step == 0 ? squared : first;
            if (squared <= TOLERANCE * TOLERANCE * first) {
                break;
            }
            double kept = squared / last;
            Arrays.setAll(direction, vertex -> scaled[vertex] + kept * direction[vertex]);
            double[] product = times(stiffness, direction);
            double length = squared / Vectors.dot(direction, product, product.length);
            Vectors.add(solution, length, direction);
            Vectors.add(residual, -length, product);
            last = squared;
        }
        return solution;
    }

    private double[] times(double[] stiffness, double[] vector) {
        double[] product = new double[vector.length];
        for (int first = 0; first < facets.length; first += n) {
            for (int a = first; a < first + n; a++) {
                for (int b = 0; b < n; b++) {
                    product[facets[a]] += stiffness[a * n + b] * vector[facets[first + b]];
                }
            }
        }
        return product;
    }

    double[] edge(int facet, int from, int to) {
        double[] edge = new double[3];
        for (int i = 0; i < n; i++) {
            edge[i] = points[facets[facet * n + to] * n + i] - points[facets[facet * n + from] * n + i];
        }
        return edge;
    }
}
