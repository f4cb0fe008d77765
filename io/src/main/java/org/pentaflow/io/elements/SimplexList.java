package org.pentaflow.io.elements;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;

/** The simplices of some elements, which remembers those that were cut from other shapes, so that they can be cut anew. */
final class SimplexList {
    /** Takes an element that is no simplex, whose pieces start at {@code at}. */
    interface Visitor {
        void visit(Shape shape, int[] corners, int at);
    }

    private static final List<Shape> SHAPES = List.of(Shape.values());
    /** The entries of an element in {@link #cut} before its corners. */
    private static final int HEAD = 3;

    /** {@code [simplex][corner]}. */
    IntArrayList vertices = new IntArrayList();

    /** For each such element: where its pieces start and end, its shape, and its corners. */
    private final IntArrayList cut = new IntArrayList();

    void add(Shape shape, int[] corners) {
        int start = vertices.size();
        shape.split(corners, vertex -> vertex, vertices);
        if (!shape.isSimplex()) {
            cut.add(start, vertices.size(), shape.ordinal());
            cut.add(corners, 0, shape.corners);
        }
    }

    boolean hasCuts() {
        return !cut.isEmpty();
    }

    void forEachCut(Visitor visitor) {
        for (int at = 0; at < cut.size(); at += HEAD + shapeAt(at).corners) {
            visitor.visit(shapeAt(at), cornersAt(at), cut.get(at));
        }
    }

    /** Cuts each element through its corner of the lowest rank. */
    void cutBy(IntToLongFunction rank) {
        IntArrayList anew = new IntArrayList(vertices.size());
        int copied = 0;
        for (int at = 0; at < cut.size(); at += HEAD + shapeAt(at).corners) {
            anew.add(vertices.buffer, copied, cut.get(at) - copied);
            copied = cut.get(at + 1);
            cut.set(at, anew.size());
            shapeAt(at).split(cornersAt(at), rank, anew);
            cut.set(at + 1, anew.size());
        }
        anew.add(vertices.buffer, copied, vertices.size() - copied);
        vertices = anew;
    }

    private Shape shapeAt(int at) {
        return SHAPES.get(cut.get(at + 2));
    }

    private int[] cornersAt(int at) {
        return Arrays.copyOfRange(cut.buffer, at + HEAD, at + HEAD + shapeAt(at).corners);
    }
}
