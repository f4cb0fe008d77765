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
    /** The most inputs by node or by element that one kernel may be given. */
    static final int MOST_ARRAYS = 6;

    static {
        Loader.load();
    }

    private CompiledKernels() {}

    static native int widestLanes();

    @CriticalRegion
    static native @Cast("bool") boolean assemble(
            @Const int[] sizes,
            @Cast("const char*") byte[] kernel,
            @Const double[] image,
            @Const int[] elements,
            @Const int[] unknownOf,
            @Const double[] coordinates,
            @Const double[] state,
            @Const double @Nullable [] previous,
            @Const double[] shared,
            @Const double @Nullable [] input0,
            @Const double @Nullable [] input1,
            @Const double @Nullable [] input2,
            @Const double @Nullable [] input3,
            @Const double @Nullable [] input4,
            @Const double @Nullable [] input5,
            double[] output,
            @Const int[] rowStart,
            @Const int[] ownedStart,
            @Const int[] columns,
            DoublePointer owned,
            DoublePointer ghost,
            @Const int[] shape);

    @CriticalRegion
    static native void addElement(
            @Const int[] elements,
            int first,
            int nodes,
            int ownedNodes,
            @Const double[] blocks,
            int fields,
            @Const int[] rowStart,
            @Const int[] ownedStart,
            @Const int[] columns,
            DoublePointer owned,
            DoublePointer ghost,
            @Const int[] shape);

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
            @Const int[] shape);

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
            @Const int[] shape);
}
