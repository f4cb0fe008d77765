/** The flow equations of one slab, assembled on one rank. Internal: may change in any release. */
@NullMarked
package org.pentaflow.core.gas.assembly;

import org.jspecify.annotations.NullMarked;
