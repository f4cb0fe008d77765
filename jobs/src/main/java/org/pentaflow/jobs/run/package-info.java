/** A run, as each rank carries it out. Internal: may change in any release. */
@NullMarked
package org.pentaflow.jobs.run;

import org.jspecify.annotations.NullMarked;
