/** Newton's method over all ranks. Internal: may change in any release. */
@NullMarked
package org.pentaflow.parallel.newton;

import org.jspecify.annotations.NullMarked;
