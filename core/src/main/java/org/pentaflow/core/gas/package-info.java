/** Compressible flow by space-time SUPG. Internal: may change in any release. */
@NullMarked
package org.pentaflow.core.gas;

import org.jspecify.annotations.NullMarked;
