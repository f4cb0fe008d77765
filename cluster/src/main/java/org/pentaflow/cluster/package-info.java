/** Starting ranks. Internal: may change in any release. */
@NullMarked
package org.pentaflow.cluster;

import org.jspecify.annotations.NullMarked;
