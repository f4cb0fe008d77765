/** Charts and pictures of fields, as SVG. They need no fonts or display where they are made. Internal: may change in any release. */
@NullMarked
package org.pentaflow.jobs.picture;

import org.jspecify.annotations.NullMarked;
