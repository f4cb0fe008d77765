/** Joins an equation, a discretisation and a time strategy. Internal. */
@NullMarked
package org.pentaflow.solver;

import org.jspecify.annotations.NullMarked;
