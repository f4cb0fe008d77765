/** What all file formats share. Internal: may change in any release. */
@NullMarked
package org.pentaflow.io;

import org.jspecify.annotations.NullMarked;
