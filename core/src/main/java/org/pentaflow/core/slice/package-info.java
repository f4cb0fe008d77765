/** Cuts of a simplex mesh by a hyperplane. Internal: may change in any release. */
@NullMarked
package org.pentaflow.core.slice;

import org.jspecify.annotations.NullMarked;
