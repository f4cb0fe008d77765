/** The boundaries of any flow whose unknowns start with p and u, and the forces on them. Internal. */
@NullMarked
package org.pentaflow.core.boundary;

import org.jspecify.annotations.NullMarked;
