/** Quadrature on simplices. Internal: may change in any release. */
@NullMarked
package org.pentaflow.core.quadrature;

import org.jspecify.annotations.NullMarked;
