/** The command line. Internal: may change in any release. */
@NullMarked
package org.pentaflow.jobs.cli;

import org.jspecify.annotations.NullMarked;
