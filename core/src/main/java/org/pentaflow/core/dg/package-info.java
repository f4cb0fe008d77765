/** Discontinuous Galerkin elements on space-time simplices, for any equations. Internal: may change in any release. */
@NullMarked
package org.pentaflow.core.dg;

import org.jspecify.annotations.NullMarked;
