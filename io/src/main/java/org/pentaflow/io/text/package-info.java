/** CSV and JSON. Internal: may change in any release. */
@NullMarked
package org.pentaflow.io.text;

import org.jspecify.annotations.NullMarked;
