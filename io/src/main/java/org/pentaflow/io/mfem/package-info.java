/** MFEM's text meshes. Internal: may change in any release. */
@NullMarked
package org.pentaflow.io.mfem;

import org.jspecify.annotations.NullMarked;
