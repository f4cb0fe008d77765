/** Meshes of space that refine and coarsen by bisection, and the estimates that steer them. Internal: may change in any release. */
@NullMarked
package org.pentaflow.core.adapt;

import org.jspecify.annotations.NullMarked;
