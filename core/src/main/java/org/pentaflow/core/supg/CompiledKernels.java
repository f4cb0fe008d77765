package org.pentaflow.core.supg;

import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.annotation.Cast;
import org.bytedeco.javacpp.annotation.Const;
import org.bytedeco.javacpp.annotation.CriticalRegion;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.Platform;
import org.jspecify.annotations.Nullable;

/** The calls into the generated C++. They check nothing, and work on Java's arrays in place. */
@Platform(include = "kernels_glue.h", library = "jnikernels")
@NoException
final class CompiledKernels {
    static {
        Loader.load();
    }

    private CompiledKernels() {}

    static native int widestLanes();

    @CriticalRegion
    static native @Cast("bool") boolean assemble(
            int lanes,
            int dimension,
            @Cast("const char*") byte[] kernel,
            @Const double[] image,
            int imageLength,
            int task,
            @Const int[] elements,
            @Const int[] unknownOf,
            int count,
            int nodes,
            int ownedNodes,
            @Const double[] coordinates,
            @Const double[] state,
            @Const double @Nullable [] previous,
            @Const double @Nullable [] otherState,
            @Const double @Nullable [] nodeValues,
            @Const double[] source,
            int sourceWidth,
            double stabilisation,
            double[] output,
            int outputWidth,
            @Const int[] rowStart,
            @Const int[] ownedStart,
            @Const int[] columns,
            DoublePointer owned,
            DoublePointer ghost,
            int size);

    @CriticalRegion
    static native void addElement(
            @Const int[] elements,
            int first,
            int nodes,
            int ownedNodes,
            @Const double[] blocks,
            @Const int[] rowStart,
            @Const int[] ownedStart,
            @Const int[] columns,
            DoublePointer owned,
            DoublePointer ghost,
            int size);

    @CriticalRegion
    static native void scaleRows(
            int rows,
            @Const double[] ofRows,
            @Const double[] ofEntries,
            @Const int[] rowStart,
            @Const int[] ownedStart,
            @Const int[] columns,
            DoublePointer owned,
            DoublePointer ghost,
            int size);

    @CriticalRegion
    static native void combineRow(
            int row,
            @Const double[] left,
            @Const double[] diagonal,
            @Const int[] rowStart,
            @Const int[] ownedStart,
            @Const int[] columns,
            DoublePointer owned,
            DoublePointer ghost,
            int size);
}
