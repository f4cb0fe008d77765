/** Continuous elements on partitioned slabs, for any equation. Internal. */
@NullMarked
package org.pentaflow.solver.supg;

import org.jspecify.annotations.NullMarked;
