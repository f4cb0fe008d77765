/** Element kernels, and the choice between their scalar and vector forms. Internal: may change in any release. */
@NullMarked
package org.pentaflow.core.flow.kernel;

import org.jspecify.annotations.NullMarked;
