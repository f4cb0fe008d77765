/** Incompressible flow by continuous, stabilised elements. Internal. */
@NullMarked
package org.pentaflow.core.incompressible.supg;

import org.jspecify.annotations.NullMarked;
