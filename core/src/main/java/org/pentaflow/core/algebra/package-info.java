/** Sparse block matrices and the systems that a solver sees. Internal: may change in any release. */
@NullMarked
package org.pentaflow.core.algebra;

import org.jspecify.annotations.NullMarked;
