/** Runs of compressible flow. Internal: may change in any release. */
@NullMarked
package org.pentaflow.jobs.flow;

import org.jspecify.annotations.NullMarked;
