/** Readers of other programs' meshes: SU2, Medit, UNV and legacy VTK. Internal. */
@NullMarked
package org.pentaflow.io.foreign;

import org.jspecify.annotations.NullMarked;
