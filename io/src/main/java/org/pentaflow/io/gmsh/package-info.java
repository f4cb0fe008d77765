/** Gmsh's files. Internal: may change in any release. */
@NullMarked
package org.pentaflow.io.gmsh;

import org.jspecify.annotations.NullMarked;
