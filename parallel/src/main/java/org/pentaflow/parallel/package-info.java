/** Ranks, partitions and the distributed linear solver. Internal: may change in any release. */
@NullMarked
package org.pentaflow.parallel;

import org.jspecify.annotations.NullMarked;
