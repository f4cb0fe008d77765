/** One rank's run: its loop, log, history and folder, and what strategies and discretisations agree on. Internal. */
@NullMarked
package org.pentaflow.solver.run;

import org.jspecify.annotations.NullMarked;
