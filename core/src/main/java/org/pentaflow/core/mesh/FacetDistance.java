package org.pentaflow.core.mesh;

/** The distance of a point from a point, a segment or a triangle, which may have no area. */
public final class FacetDistance {
    private FacetDistance() {}

    /** @param facets {@code [facet][corner][axis]}, with as many corners as the point has axes */
    public static double of(double[] point, double[] facets, int facet) {
        int n = point.length;
        int first = facet * n * n;
        double squared = n == 3 ? fromInside(point, facets, first) : Double.POSITIVE_INFINITY;
        boolean isInside = squared < Double.POSITIVE_INFINITY;
        for (int edge = 0; !isInside && edge < (n == 3 ? 3 : 1); edge++) {
            squared = Math.min(squared, fromEdge(point, facets, first + edge * n, first + (edge + 1) % n * n));
        }
        return Math.sqrt(squared);
    }

    /** Squared. */
    private static double fromEdge(double[] point, double[] x, int from, int to) {
        double along = 0;
        double length = Double.MIN_NORMAL;
        for (int i = 0; i < point.length; i++) {
            along += (point[i] - x[from + i]) * (x[to + i] - x[from + i]);
            length += (x[to + i] - x[from + i]) * (x[to + i] - x[from + i]);
        }
        double share = Math.max(0, Math.min(1, along / length));
        double squared = 0;
        for (int i = 0; i < point.length; i++) {
            double apart = point[i] - x[from + i] - share * (x[to + i] - x[from + i]);
            squared += apart * apart;
        }
        return squared;
    }

    /** Squared; infinite unless the point's foot lies within the triangle. */
    private static double fromInside(double[] point, double[] x, int first) {
        double height = 0;
        double area = 0;
        double second = 0;
        double third = 0;
        for (int i = 0; i < 3; i++) {
            int j = (i + 1) % 3;
            int k = (i + 2) % 3;
            double uj = x[first + 3 + j] - x[first + j];
            double uk = x[first + 3 + k] - x[first + k];
            double vj = x[first + 6 + j] - x[first + j];
            double vk = x[first + 6 + k] - x[first + k];
            double pj = point[j] - x[first + j];
            double pk = point[k] - x[first + k];
            double normal = uj * vk - uk * vj;
            height += normal * (point[i] - x[first + i]);
            area += normal * normal;
            second += normal * (pj * vk - pk * vj);
            third += normal * (uj * pk - uk * pj);
        }
        return second > 0 && third > 0 && second + third < area ? height * height / area : Double.POSITIVE_INFINITY;
    }
}
