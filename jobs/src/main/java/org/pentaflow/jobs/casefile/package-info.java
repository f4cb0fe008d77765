/** The case file: one small class per table. Internal: may change in any release. */
@NullMarked
package org.pentaflow.jobs.casefile;

import org.jspecify.annotations.NullMarked;
