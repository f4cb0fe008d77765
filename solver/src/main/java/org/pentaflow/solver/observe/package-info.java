/** What is written and checked of a solution, for any equation and discretisation. Internal. */
@NullMarked
package org.pentaflow.solver.observe;

import org.jspecify.annotations.NullMarked;
