package org.pentaflow.core.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.algebra.Vectors;

/** Where a point lies in a mesh. */
public record PointInCell(int cell, double[] barycentric) {
    /** A point on the boundary, and its distance from the one that was asked for. */
    public record Foot(PointInCell point, double distance) {}

    /** A true curved wall lies within this share of a facet's width from it, if eight facets or more make a circle. */
    private static final double BULGE = 0.1;

    private static final double TOLERANCE = 1e-9;

    /** Scans all cells, so many points are better given to {@link #all}. A point on the boundary counts as inside. */
    public static Optional<PointInCell> find(SimplexMesh mesh, double[] point) {
        return all(mesh, List.of(point)).get(0).stream().findFirst();
    }

    /** For each point, every cell that holds it. The cells are scanned once, and each meets only the points in its range along one axis. */
    public static List<List<PointInCell>> all(SimplexMesh mesh, List<double[]> points) {
        int d = mesh.dimension();
        Bounds spread =
                Bounds.of(points.stream().flatMapToDouble(Arrays::stream).toArray(), d);
        int axis = IntStream.range(0, d)
                .boxed()
                .max(Comparator.comparingDouble(spread::extent))
                .orElseThrow();
        int[] order = IntStream.range(0, points.size())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> points.get(k)[axis]))
                .mapToInt(k -> k)
                .toArray();
        double[] places =
                IntStream.of(order).mapToDouble(k -> points.get(k)[axis]).toArray();
        List<List<PointInCell>> found = Stream.<List<PointInCell>>generate(ArrayList::new)
                .limit(points.size())
                .toList();
        Simplex simplex = new Simplex(d);
        double[] range = new double[2];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            setRange(mesh, cell, axis, range);
            double end = range[1];
            for (int k = firstFrom(places, range[0]); k < places.length && places[k] <= end; k++) {
                double[] point = points.get(order[k]);
                if (boxHolds(mesh, cell, point, range)) {
                    simplex.load(mesh, cell);
                    double[] shares = IntStream.rangeClosed(0, d)
                            .mapToDouble(corner -> simplex.barycentric(corner, point))
                            .toArray();
                    if (Arrays.stream(shares).allMatch(share -> share > -TOLERANCE)) {
                        found.get(order[k]).add(new PointInCell(cell, shares));
                    }
                }
            }
        }
        return found;
    }

    private static int firstFrom(double[] ascending, double least) {
        int found = Arrays.binarySearch(ascending, Math.nextDown(least));
        return found < 0 ? -found - 1 : found;
    }

    /** For a point just outside the mesh, as on the curve that a facet stands for: the nearest on the boundary, at the same time. */
    public static Optional<Foot> onBoundary(SimplexMesh mesh, double[] point, int spaceDimension) {
        Simplex simplex = new Simplex(mesh.dimension());
        return IntStream.range(0, mesh.cells().length)
                .filter(facet -> mesh.facetLabels()[facet] > 0)
                .mapToObj(facet -> foot(simplex.load(mesh, facet / mesh.corners()), facet, point, spaceDimension))
                .flatMap(Optional::stream)
                .min(Comparator.comparingDouble(Foot::distance));
    }

    private static Optional<Foot> foot(Simplex simplex, int facet, double[] point, int n) {
        int corners = point.length + 1;
        int opposite = facet % corners;
        double[] inward = new double[point.length];
        Arrays.setAll(inward, axis -> axis < n ? simplex.gradient(opposite, axis) : 0);
        double[] foot = point.clone();
        Vectors.add(foot, -simplex.barycentric(opposite, point) / Vectors.dot(inward, inward, n), inward);
        double[] shares = IntStream.range(0, corners)
                .mapToDouble(a -> a == opposite ? 0 : Math.max(0, simplex.barycentric(a, foot)))
                .toArray();
        double sum = DoubleStream.of(shares).sum();
        Arrays.setAll(shares, a -> shares[a] / sum);
        double[] apart = point.clone();
        double width = 0;
        for (int a = 0; a < corners; a++) {
            for (int axis = 0; axis < point.length; axis++) {
                apart[axis] -= shares[a] * simplex.coordinate(a, axis);
            }
            for (int b = 0; b < a && a != opposite; b++) {
                double squared = 0;
                for (int axis = 0; axis < n && b != opposite; axis++) {
                    squared += Math.pow(simplex.coordinate(a, axis) - simplex.coordinate(b, axis), 2);
                }
                width = Math.max(width, Math.sqrt(squared));
            }
        }
        double distance = Vectors.length(apart, 0, n);
        boolean isNear = distance < BULGE * width && sum < 1 + (n < point.length ? TOLERANCE : 1);
        return isNear ? Optional.of(new Foot(new PointInCell(facet / corners, shares), distance)) : Optional.empty();
    }

    private static boolean boxHolds(SimplexMesh mesh, int cell, double[] point, double[] range) {
        for (int axis = 0; axis < point.length; axis++) {
            setRange(mesh, cell, axis, range);
            if (point[axis] < range[0] || point[axis] > range[1]) {
                return false;
            }
        }
        return true;
    }

    /** The two ends of a cell along an axis, with the tolerance. */
    private static void setRange(SimplexMesh mesh, int cell, int axis, double[] range) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int corner = 0; corner < mesh.corners(); corner++) {
            double x = mesh.coordinates()[mesh.vertex(cell, corner) * mesh.dimension() + axis];
            low = Math.min(low, x);
            high = Math.max(high, x);
        }
        double margin = mesh.corners() * TOLERANCE * (high - low);
        range[0] = low - margin;
        range[1] = high + margin;
    }
}
