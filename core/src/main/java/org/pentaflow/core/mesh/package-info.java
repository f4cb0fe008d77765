/** Simplex meshes of any dimension. Internal: may change in any release. */
@NullMarked
package org.pentaflow.core.mesh;

import org.jspecify.annotations.NullMarked;
