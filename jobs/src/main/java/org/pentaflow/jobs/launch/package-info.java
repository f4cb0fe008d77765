/** What a command does before and after the ranks run. Internal: may change in any release. */
@NullMarked
package org.pentaflow.jobs.launch;

import org.jspecify.annotations.NullMarked;
