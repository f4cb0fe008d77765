/** HDF5 files, serial or collective, and their JavaCPP preset. Internal: may change in any release. */
@NullMarked
package org.pentaflow.io.hdf5;

import org.jspecify.annotations.NullMarked;
