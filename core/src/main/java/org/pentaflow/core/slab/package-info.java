/** Space-time slabs built on a spatial mesh. Internal: may change in any release. */
@NullMarked
package org.pentaflow.core.slab;

import org.jspecify.annotations.NullMarked;
