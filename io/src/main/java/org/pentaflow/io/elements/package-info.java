/** What the readers of all meshes of nodes and elements share. Internal. */
@NullMarked
package org.pentaflow.io.elements;

import org.jspecify.annotations.NullMarked;
