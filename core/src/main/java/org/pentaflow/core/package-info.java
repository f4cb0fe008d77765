/** What all modules share. Internal: may change in any release. */
@NullMarked
package org.pentaflow.core;

import org.jspecify.annotations.NullMarked;
