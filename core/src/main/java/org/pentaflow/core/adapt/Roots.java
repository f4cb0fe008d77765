package org.pentaflow.core.adapt;

import java.util.Arrays;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.mesh.Simplex;

/**
 * Some cells of the given mesh, each with all that its refinement needs, in a row that can be sent to another rank. A row has the cell's number
 * and depth; its corners' numbers, masters, facet labels and coordinates; and for each edge and each of its ends, how the edge bulges.
 */
public record Roots(int dimension, double[] rows) {
    /** The two corners of each edge. A cell of fewer dimensions has the first few. */
    static final int[][] EDGES = {{0, 1}, {0, 2}, {1, 2}, {0, 3}, {1, 3}, {2, 3}};

    private static final int HEAD = 2;

    /**
     * Collective. The edges of curved walls bulge.
     *
     * @param first the number of the first cell
     * @param depths the bisections that each cell has behind it; or none
     * @param masters for each corner, the lowest among its vertex and that vertex's periodic twins
     * @param points {@code [cell][corner][axis]}
     */
    public static Roots of(
            Ensemble ranks,
            int dimension,
            int first,
            int[] depths,
            int[] cells,
            int[] masters,
            int[] labels,
            double[] points) {
        int corners = dimension + 1;
        Roots roots = new Roots(dimension, new double[cells.length / corners * width(dimension)]);
        for (int root = 0; root < roots.count(); root++) {
            int at = root * width(dimension);
            roots.rows[at] = first + root;
            roots.rows[at + 1] = depths.length > 0 ? depths[root] : 0;
            for (int a = 0; a < corners; a++) {
                roots.rows[at + HEAD + a] = cells[root * corners + a];
                roots.rows[at + HEAD + corners + a] = masters[root * corners + a];
                roots.rows[at + HEAD + 2 * corners + a] = labels[root * corners + a];
            }
            System.arraycopy(
                    points, root * corners * dimension, roots.rows, roots.pointAt(root, 0), corners * dimension);
        }
        if (dimension > 1) {
            Bulges.fit(ranks, roots);
        }
        return roots;
    }

    public static int width(int dimension) {
        return HEAD + (dimension + 1) * (3 + dimension) + edges(dimension) * 2 * dimension;
    }

    static int edges(int dimension) {
        return dimension * (dimension + 1) / 2;
    }

    /** The place among {@link #EDGES}. */
    static int edgeOf(int a, int b) {
        return edges(Math.max(a, b) - 1) + Math.min(a, b);
    }

    public int count() {
        return rows.length / width(dimension);
    }

    public int number(int root) {
        return (int) rows[root * width(dimension)];
    }

    public int depth(int root) {
        return (int) rows[root * width(dimension) + 1];
    }

    /** {@code [root][axis]}, of each one's first corner. */
    public double[] places() {
        double[] places = new double[count() * dimension];
        Arrays.setAll(places, at -> rows[pointAt(at / dimension, 0) + at % dimension]);
        return places;
    }

    int vertex(int root, int corner) {
        return whole(root, 0, corner);
    }

    int master(int root, int corner) {
        return whole(root, 1, corner);
    }

    int label(int root, int corner) {
        return whole(root, 2, corner);
    }

    double[] point(int root, int corner) {
        return Arrays.copyOfRange(rows, pointAt(root, corner), pointAt(root, corner + 1));
    }

    /** From one corner to another. */
    double[] chord(int root, int from, int to) {
        double[] chord = point(root, to);
        Vectors.add(chord, -1, point(root, from));
        return chord;
    }

    /** The same for an edge's periodic twins. */
    long edgeKey(int root, int a, int b) {
        return Vertices.between(Vertices.keyOf(master(root, a)), Vertices.keyOf(master(root, b)));
    }

    Simplex load(Simplex simplex, int root) {
        return simplex.load(
                Arrays.copyOfRange(rows, pointAt(root, 0), pointAt(root, dimension + 1)), new int[] {0, 1, 2, 3}, 0);
    }

    /** Lengths that differ by round-off count as equal, so that periodic twins agree. */
    int marks(int root) {
        return Marks.first(dimension, (a, b, otherA, otherB) -> {
            int order = Float.compare(roundedLength(root, a, b), roundedLength(root, otherA, otherB));
            return order != 0 ? order > 0 : edgeKey(root, a, b) > edgeKey(root, otherA, otherB);
        });
    }

    /** Where the bulge of the edge from one corner to another starts, at the former. It is the curve's derivative there, less the chord. */
    int bulgeAt(int root, int from, int to) {
        return pointAt(root, dimension + 1) + (2 * edgeOf(from, to) + (from < to ? 0 : 1)) * dimension;
    }

    boolean isCurved(int root) {
        for (int at = bulgeAt(root, 0, 1); at < (root + 1) * width(dimension); at++) {
            if (rows[at] != 0) {
                return true;
            }
        }
        return false;
    }

    /** Adds the way from a point of the straight cell to its place in the curved one: Σ λa λb (1 + λa - λb) / 2 times the bulge from a to b. */
    void bend(int root, double[] barycentric, double[] points, int at) {
        for (int a = 0; a <= dimension; a++) {
            for (int b = 0; b <= dimension; b++) {
                double weight = barycentric[a] * barycentric[b] * (1 + barycentric[a] - barycentric[b]) / 2;
                for (int i = 0; a != b && i < dimension; i++) {
                    points[at + i] += weight * rows[bulgeAt(root, a, b) + i];
                }
            }
        }
    }

    private float roundedLength(int root, int a, int b) {
        double squared = 0;
        for (int i = 0; i < dimension; i++) {
            double difference = rows[pointAt(root, a) + i] - rows[pointAt(root, b) + i];
            squared += difference * difference;
        }
        return (float) Math.sqrt(squared);
    }

    private int whole(int root, int part, int corner) {
        return (int) rows[root * width(dimension) + HEAD + part * (dimension + 1) + corner];
    }

    private int pointAt(int root, int corner) {
        return root * width(dimension) + HEAD + 3 * (dimension + 1) + corner * dimension;
    }
}
