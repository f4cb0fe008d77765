/** Bodies, and how they are cut out of a mesh. Internal: may change in any release. */
@NullMarked
package org.pentaflow.core.carve;

import org.jspecify.annotations.NullMarked;
