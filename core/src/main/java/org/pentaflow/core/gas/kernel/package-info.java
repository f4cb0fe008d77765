/**
 * The physics of compressible flow, for one element at a time, by the rules of {@link org.pentaflow.core.supg}. Equations
 * are numbered as in von Danwitz et al. (2019). Internal: may change in any release.
 */
@NullMarked
package org.pentaflow.core.gas.kernel;

import org.jspecify.annotations.NullMarked;
