package org.pentaflow.io.hdf5;

import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.annotation.Cast;
import org.bytedeco.javacpp.annotation.Const;
import org.bytedeco.javacpp.annotation.MemberGetter;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.Platform;
import org.jspecify.annotations.Nullable;

/** The HDF5 calls that we use; the C++ compiler checks them against the headers. A negative result is a failure. */
@Platform(include = "hdf5_glue.h", library = "jnihdf5")
@NoException
final class Hdf5 {
    static {
        Loader.load();
        glueStart();
    }

    private Hdf5() {}

    @MemberGetter
    static native long H5P_DEFAULT();

    @MemberGetter
    static native long H5P_FILE_ACCESS();

    @MemberGetter
    static native long H5P_DATASET_CREATE();

    @MemberGetter
    static native long H5P_DATASET_XFER();

    @MemberGetter
    static native long H5T_NATIVE_DOUBLE();

    @MemberGetter
    static native long H5T_NATIVE_INT();

    @MemberGetter
    static native long H5T_C_S1();

    @MemberGetter
    static native int H5FD_MPIO_COLLECTIVE();

    @MemberGetter
    static native int H5S_SELECT_SET();

    @MemberGetter
    static native int H5S_SCALAR();

    @MemberGetter
    static native int H5T_CSET_UTF8();

    static native int glueStart();

    static native String glueLastError();

    static native String glueVersion();

    static native int glueUseMpi(long access, @Cast("MPI_Comm") long comm);

    static native int glueChecksumMetadata(long access);

    static native int glueReserve(@Cast("const char*") byte[] name, long bytes, @Cast("bool") boolean keep);

    static native long H5Pcreate(long type);

    static native int H5Pset_dxpl_mpio(long transfer, @Cast("H5FD_mpio_xfer_t") int mode);

    static native int H5Pset_chunk(long creation, int rank, @Cast("const hsize_t*") long[] shape);

    static native int H5Pset_fletcher32(long creation);

    static native int H5Idec_ref(long object);

    static native long glueOpen(
            @Cast("const char*") byte[] name, @Cast("bool") boolean create, @Cast("bool") boolean shared, long access);

    static native int H5Fclose(long file);

    static native int H5Lexists(long file, String name, long access);

    static native long H5Screate(@Cast("H5S_class_t") int type);

    static native long H5Screate_simple(
            int rank, @Cast("const hsize_t*") long[] shape, @Cast("const hsize_t*") long @Nullable [] largest);

    static native int H5Sget_simple_extent_ndims(long space);

    static native int H5Sget_simple_extent_dims(
            long space, @Cast("hsize_t*") long[] shape, @Cast("hsize_t*") long @Nullable [] largest);

    static native int H5Sselect_hyperslab(
            long space,
            @Cast("H5S_seloper_t") int operation,
            @Cast("const hsize_t*") long[] start,
            @Cast("const hsize_t*") long @Nullable [] stride,
            @Cast("const hsize_t*") long[] count,
            @Cast("const hsize_t*") long @Nullable [] block);

    static native int H5Sselect_none(long space);

    static native long H5Tcopy(long type);

    static native int H5Tset_size(long type, @Cast("size_t") long bytes);

    static native int H5Tset_cset(long type, @Cast("H5T_cset_t") int encoding);

    static native long H5Tget_size(long type);

    static native long H5Dcreate2(long file, String name, long type, long space, long link, long creation, long access);

    static native long H5Dopen2(long file, String name, long access);

    static native long H5Dget_space(long set);

    static native int H5Dwrite(long set, long type, long memory, long space, long transfer, @Const double[] values);

    static native int H5Dwrite(long set, long type, long memory, long space, long transfer, @Const int[] values);

    static native int H5Dread(long set, long type, long memory, long space, long transfer, double[] values);

    static native int H5Dread(long set, long type, long memory, long space, long transfer, int[] values);

    static native int H5Aexists(long owner, String name);

    static native long H5Acreate2(long owner, String name, long type, long space, long creation, long access);

    static native long H5Aopen(long owner, String name, long access);

    static native long H5Aget_type(long attribute);

    static native long H5Aget_space(long attribute);

    static native int H5Awrite(long attribute, long type, @Const double[] value);

    static native int H5Awrite(long attribute, long type, @Const byte[] value);

    static native int H5Aread(long attribute, long type, double[] value);

    static native int H5Aread(long attribute, long type, byte[] value);
}
