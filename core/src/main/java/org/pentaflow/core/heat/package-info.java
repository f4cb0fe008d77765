/** The heat equation, by interior-penalty DG that is upwind in time. Internal: may change in any release. */
@NullMarked
package org.pentaflow.core.heat;

import org.jspecify.annotations.NullMarked;
