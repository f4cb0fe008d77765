/** The file from which a run goes on. Internal: may change in any release. */
@NullMarked
package org.pentaflow.io.checkpoint;

import org.jspecify.annotations.NullMarked;
