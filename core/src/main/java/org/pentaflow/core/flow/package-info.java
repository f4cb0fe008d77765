/** Compressible flow by space-time SUPG. Internal: may change in any release. */
@NullMarked
package org.pentaflow.core.flow;

import org.jspecify.annotations.NullMarked;
