/** What a run is to do. Internal. */
@NullMarked
package org.pentaflow.solver.setup;

import org.jspecify.annotations.NullMarked;
