package org.pentaflow.core.mesh;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

/** Boxes of 1 to 4 dimensions. Each small box is cut into d! simplices around its rising diagonal, after Kuhn. */
public final class BoxMesh {
    private final int[] divisions;
    private final int dimension;
    /** The step in vertex number along each axis, and then the vertex count. */
    private final int[] strides;

    private BoxMesh(int[] divisions) {
        this.divisions = divisions;
        dimension = divisions.length;
        strides = new int[dimension + 1];
        strides[0] = 1;
        for (int axis = 0; axis < dimension; axis++) {
            strides[axis + 1] = Math.multiplyExact(strides[axis], divisions[axis] + 1);
        }
    }

    /** Vertex numbers rise fastest with x. The groups are xmin, xmax, ymin, …, tmax, with tags from 1. */
    public static SimplexMesh create(double[] from, double[] to, int[] divisions) {
        checkSize(divisions);
        BoxMesh box = new BoxMesh(divisions);
        int d = divisions.length;
        double[] coordinates = new double[box.strides[d] * d];
        Arrays.setAll(coordinates, at -> {
            double share = (double) box.index(at / d, at % d) / divisions[at % d];
            return (1 - share) * from[at % d] + share * to[at % d];
        });
        int all = (1 << d) - 1;
        MeshBuilder builder = new MeshBuilder(d, coordinates, box.simplices(all, -1, 0));
        for (int side = 0; side < 2 * d; side++) {
            int axis = side / 2;

            builder.group(
                    d - 1,
                    side + 1,
                    sideName(side),
                    box.simplices(all & ~(1 << axis), axis, side % 2 * divisions[axis]));
        }
        return builder.build(warning -> {});
    }

    static String sideName(int side) {
        return "xyzt".charAt(side / 2) + (side % 2 == 0 ? "min" : "max");
    }

    private static void checkSize(int[] divisions) {
        double cells = 1;
        for (int axis = 0; axis < divisions.length; axis++) {
            cells *= (axis + 1.0) * divisions[axis];
        }
        Limits.checkMesh("a box of " + Arrays.toString(divisions) + " divisions", cells, divisions.length);
    }

    private int index(int vertex, int axis) {
        return vertex / strides[axis] % (divisions[axis] + 1);
    }

    /** The simplices that span the axes in a bit set, where the fixed axis, if any, has the given index. */
    private int[] simplices(int axes, int fixedAxis, int fixedIndex) {
        IntArrayList simplices = new IntArrayList();
        int[] path = new int[Integer.bitCount(axes) + 1];
        for (int vertex = 0; vertex < strides[dimension]; vertex++) {
            boolean starts = true;
            for (int axis = 0; axis < dimension; axis++) {
                starts &= axis == fixedAxis ? index(vertex, axis) == fixedIndex : index(vertex, axis) < divisions[axis];
            }
            if (starts) {
                path[0] = vertex;
                walk(path, 1, axes, simplices);
            }
        }
        return simplices.toArray();
    }

    private void walk(int[] path, int length, int axesLeft, IntArrayList simplices) {
        if (axesLeft == 0) {
            simplices.add(path);
        }
        for (int axis = 0; axis < dimension; axis++) {
            if ((axesLeft & 1 << axis) != 0) {
                path[length] = path[length - 1] + strides[axis];
                walk(path, length + 1, axesLeft & ~(1 << axis), simplices);
            }
        }
    }
}
