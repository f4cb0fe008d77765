/** Discontinuous elements on partitioned slabs, for any equation. Internal. */
@NullMarked
package org.pentaflow.solver.dg;

import org.jspecify.annotations.NullMarked;
