/** Result files. Internal: may change in any release. */
@NullMarked
package org.pentaflow.io.results;

import org.jspecify.annotations.NullMarked;
