/** Incompressible flow by discontinuous elements. Internal. */
@NullMarked
package org.pentaflow.core.liquid.dg;

import org.jspecify.annotations.NullMarked;
