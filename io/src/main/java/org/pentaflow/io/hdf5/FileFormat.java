package org.pentaflow.io.hdf5;

/** A kind of HDF5 file, and the version of it that this release writes. It reads that version and all earlier ones. */
public record FileFormat(String name, int version) {}
