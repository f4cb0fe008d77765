/** Mesh files. Internal: may change in any release. */
@NullMarked
package org.pentaflow.io.mesh;

import org.jspecify.annotations.NullMarked;
