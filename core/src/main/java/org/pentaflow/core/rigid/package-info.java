/** Rigid bodies that the flow moves: their joints, their laws of motion, and their contacts. Internal: may change in any release. */
@NullMarked
package org.pentaflow.core.rigid;

import org.jspecify.annotations.NullMarked;
