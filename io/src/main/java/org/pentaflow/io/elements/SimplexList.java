package org.pentaflow.io.elements;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** The simplices of some elements, which remembers those that were cut from other shapes, so that they can be cut anew. */
final class SimplexList {
    /** Takes an element that is no simplex, whose pieces start at {@code at}. */
    interface Visitor {
        void visit(Shape shape, int[] corners, int at);
    }

    private static final List<Shape> SHAPES = List.of(Shape.values());

    /** {@code [simplex][corner]}. */
    final IntArrayList vertices = new IntArrayList();

    /** For each such element: where its pieces start, its shape, and its corners. */
    private final IntArrayList cut = new IntArrayList();

    void add(Shape shape, int[] corners) {
        if (!shape.isSimplex()) {
            cut.add(vertices.size(), shape.ordinal());
            cut.add(corners, 0, shape.corners);
        }
        shape.split(corners, vertex -> vertex, vertices);
    }

    void forEachCut(Visitor visitor) {
        int at = 0;
        while (at < cut.size()) {
            Shape shape = SHAPES.get(cut.get(at + 1));
            visitor.visit(shape, Arrays.copyOfRange(cut.buffer, at + 2, at + 2 + shape.corners), cut.get(at));
            at += 2 + shape.corners;
        }
    }

    /** Cuts each element through its corner of the lowest rank. One whose corners repeat stays, as its number of pieces might change. */
    void cutBy(IntToLongFunction rank) {
        IntArrayList pieces = new IntArrayList();
        forEachCut((shape, corners, at) -> {
            pieces.clear();
            shape.split(corners, rank, pieces);
            if (IntStream.of(corners).distinct().count() == corners.length) {
                System.arraycopy(pieces.buffer, 0, vertices.buffer, at, pieces.size());
            }
        });
    }
}
