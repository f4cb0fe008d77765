/** What a run needs to know of any equation, and the forms in which solutions are shown. Internal. */
@NullMarked
package org.pentaflow.core.equation;

import org.jspecify.annotations.NullMarked;
