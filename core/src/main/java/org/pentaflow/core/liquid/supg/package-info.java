/** Incompressible flow by continuous, stabilised elements. Internal. */
@NullMarked
package org.pentaflow.core.liquid.supg;

import org.jspecify.annotations.NullMarked;
