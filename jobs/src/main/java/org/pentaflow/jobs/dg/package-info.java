/** Runs of the equations that use space-time DG. Internal: may change in any release. */
@NullMarked
package org.pentaflow.jobs.dg;

import org.jspecify.annotations.NullMarked;
