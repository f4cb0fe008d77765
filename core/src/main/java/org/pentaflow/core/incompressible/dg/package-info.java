/** Incompressible flow by discontinuous elements. Internal. */
@NullMarked
package org.pentaflow.core.incompressible.dg;

import org.jspecify.annotations.NullMarked;
