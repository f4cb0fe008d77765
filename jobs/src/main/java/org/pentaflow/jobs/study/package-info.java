/** Sets of timed runs, and their tables. Internal: may change in any release. */
@NullMarked
package org.pentaflow.jobs.study;

import org.jspecify.annotations.NullMarked;
