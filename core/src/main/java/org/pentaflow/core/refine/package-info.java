/** Refinement of simplices by halving all their edges. Internal: may change in any release. */
@NullMarked
package org.pentaflow.core.refine;

import org.jspecify.annotations.NullMarked;
