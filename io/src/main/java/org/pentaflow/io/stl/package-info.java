/** STL files. Internal: may change in any release. */
@NullMarked
package org.pentaflow.io.stl;

import org.jspecify.annotations.NullMarked;
