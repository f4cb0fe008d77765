/** The HTML pages of runs and studies. Internal: may change in any release. */
@NullMarked
package org.pentaflow.jobs.report;

import org.jspecify.annotations.NullMarked;
