/** The sequences of slabs, for any equation and discretisation. Internal. */
@NullMarked
package org.pentaflow.solver.time;

import org.jspecify.annotations.NullMarked;
