/** Newton's method over all ranks. Internal: may change in any release. */
@NullMarked
package org.pentaflow.solver.newton;

import org.jspecify.annotations.NullMarked;
