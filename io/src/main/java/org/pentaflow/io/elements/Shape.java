package org.pentaflow.io.elements;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;

/** The shapes of elements, with Gmsh's types up to order 6, and how each is cut into simplices. */
public enum Shape {
    POINT(0, 1, new int[] {15, 1}),
    LINE(1, 2, new int[] {1, 2, 8, 3, 26, 4, 27, 5, 28, 6, 62, 7}),
    TRIANGLE(2, 3, new int[] {2, 3, 9, 6, 20, 9, 21, 10, 22, 12, 23, 15, 24, 15, 25, 21, 42, 28, 52, 18}),
    QUADRILATERAL(
            2,
            4,
            new int[] {3, 4, 10, 9, 16, 8, 36, 16, 37, 25, 38, 36, 39, 12, 40, 16, 41, 20, 47, 49, 57, 24},
            "01",
            "12",
            "23",
            "30"),
    TETRAHEDRON(3, 4, new int[] {4, 4, 11, 10, 29, 20, 30, 35, 31, 56, 32, 22, 33, 28, 71, 84, 79, 34, 137, 16}),
    HEXAHEDRON(
            3,
            8,
            new int[] {5, 8, 12, 27, 17, 20, 92, 64, 93, 125, 94, 216, 95, 343, 99, 32, 100, 44, 101, 56, 102, 68},
            "0123",
            "4567",
            "0154",
            "1265",
            "2376",
            "3047"),
    PRISM(
            3,
            6,
            new int[] {6, 6, 13, 18, 18, 15, 90, 40, 91, 75, 106, 126, 107, 196, 111, 24, 112, 33, 113, 42, 114, 51},
            "012",
            "345",
            "0143",
            "1254",
            "2035"),
    PYRAMID(
            3,
            5,
            new int[] {7, 5, 14, 14, 19, 13, 118, 30, 119, 55, 120, 91, 121, 140, 125, 21, 126, 29, 127, 37, 128, 45},
            "0123",
            "014",
            "124",
            "234",
            "304");

    /** A shape of some order. In Gmsh its corners are its first nodes. */
    public record Type(Shape shape, int nodes) {}

    public final int dimension;
    public final int corners;
    /** Pairs of a type number and its node count. */
    @SuppressWarnings("ImmutableEnumChecker")
    private final int[] types;
    /** The corners of each face, in order around it; none for a simplex. */
    @SuppressWarnings("ImmutableEnumChecker")
    private final String[] faces;

    Shape(int dimension, int corners, int[] types, String... faces) {
        this.dimension = dimension;
        this.corners = corners;
        this.types = types;
        this.faces = faces;
    }

    public static Optional<Type> ofType(int number) {
        for (Shape shape : values()) {
            for (int k = 0; k < shape.types.length; k += 2) {
                if (shape.types[k] == number) {
                    return Optional.of(new Type(shape, shape.types[k + 1]));
                }
            }
        }
        return Optional.empty();
    }

    boolean isSimplex() {
        return faces.length == 0;
    }

    /** The corners of each face, in order around it. */
    List<int[]> faces() {
        return Stream.of(faces)
                .map(face -> face.chars().map(corner -> corner - '0').toArray())
                .toList();
    }

    /** The corners of a regular element of three dimensions that is no simplex, {@code [corner][axis]}. */
    double[] idealCorners() {
        return switch (this) {
            case PRISM -> new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 0, 1, 0, 1, 1};
            case PYRAMID -> new double[] {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0.5, 0.5, 1};
            default -> new double[] {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 0, 1, 1, 0, 1, 1, 1, 1, 0, 1, 1};
        };
    }

    /**
     * Joins the corner of the lowest rank to every face that does not hold it, each cut in the same way. A shared face is
     * thus cut alike from both sides. Corners may repeat, as in a prism that is written as a hexahedron; faces that collapse are left out.
     */
    void split(int[] vertices, IntToLongFunction rank, IntArrayList simplices) {
        if (isSimplex()) {
            simplices.add(vertices, 0, corners);
            return;
        }
        int apex = Arrays.stream(vertices, 0, corners)
                .reduce((one, other) -> rank.applyAsLong(other) < rank.applyAsLong(one) ? other : one)
                .orElseThrow();
        for (String face : faces) {
            int[] base = face.chars().map(corner -> vertices[corner - '0']).toArray();
            if (Arrays.stream(base).noneMatch(vertex -> vertex == apex)
                    && Arrays.stream(base).distinct().count() >= dimension) {
                IntArrayList pieces = new IntArrayList();
                (base.length == 4 ? QUADRILATERAL : base.length == 3 ? TRIANGLE : LINE).split(base, rank, pieces);
                for (int at = 0; at < pieces.size(); at += dimension) {
                    simplices.add(apex);
                    simplices.add(pieces.buffer, at, dimension);
                }
            }
        }
    }
}
