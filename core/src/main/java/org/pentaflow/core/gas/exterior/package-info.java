/** Open boundaries that are imposed weakly, by the flux of a Riemann problem with the gas outside. Internal. */
@NullMarked
package org.pentaflow.core.gas.exterior;

import org.jspecify.annotations.NullMarked;
