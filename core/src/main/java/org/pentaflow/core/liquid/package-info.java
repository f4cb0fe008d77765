/** Incompressible flow by space-time DG. Internal: may change in any release. */
@NullMarked
package org.pentaflow.core.liquid;

import org.jspecify.annotations.NullMarked;
