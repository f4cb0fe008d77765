/** The JavaCPP preset for PETSc. Internal: may change in any release. */
@NullMarked
package org.pentaflow.parallel.petsc;

import org.jspecify.annotations.NullMarked;
