package org.pentaflow.core.mesh;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Vectors;

/** Mends periodic sides whose coordinates were written with too few digits to match. */
public final class RoundedSides {
    /** Twins may be this share of the largest coordinate apart, as with six digits. */
    private static final double ROUNDING = 2e-5;
    /** But no more than this share of the way to the next vertex of their side. */
    private static final double OF_SPACING = 0.1;

    private RoundedSides() {}

    /** Lays the second side's vertices onto the first's, shifted. Gives the same mesh if the sides match already, or differ by more. */
    public static SimplexMesh aligned(SimplexMesh mesh, PeriodicPair labels, int spaceDimension) {
        PeriodicSides sides = PeriodicSides.of(mesh, labels, spaceDimension);
        int d = mesh.dimension();
        int[] second = IntStream.of(PeriodicPair.facets(mesh.cells(), mesh.facetLabels(), d + 1, labels.to()))
                .sorted()
                .distinct()
                .toArray();
        if (IntStream.of(sides.images()).allMatch(image -> image >= 0) || second.length != sides.vertices().length) {
            return mesh;
        }
        double[] there = PeriodicSides.pointsOf(mesh, second);
        BoxTree tree = new BoxTree(there, 1, d);
        double[] shift = Arrays.copyOf(sides.pair().shift(), d);
        double[] coordinates = mesh.coordinates().clone();
        double rounding =
                ROUNDING * DoubleStream.of(coordinates).map(Math::abs).max().orElseThrow();
        for (int vertex : sides.vertices()) {
            double[] image = Arrays.copyOfRange(mesh.coordinates(), vertex * d, (vertex + 1) * d);
            Vectors.add(image, 1, shift);
            BoxTree.Nearest twin = tree.nearest(image, other -> distance(image, there, other));
            BoxTree.Nearest next = tree.nearest(
                    image, other -> other == twin.item() ? Double.POSITIVE_INFINITY : distance(image, there, other));
            if (twin.distance() > Math.min(rounding, OF_SPACING * next.distance())) {
                return mesh;
            }
            System.arraycopy(image, 0, coordinates, second[twin.item()] * d, d);
        }
        return mesh.movedTo(coordinates);
    }

    private static double distance(double[] point, double[] among, int item) {
        double[] apart = Arrays.copyOfRange(among, item * point.length, (item + 1) * point.length);
        Vectors.add(apart, -1, point);
        return Vectors.length(apart, 0, apart.length);
    }
}
