/** The Spalart-Allmaras model: its terms for the kernels of any flow, its law of the wall, and the distance to walls. Internal: may change in any release. */
@NullMarked
package org.pentaflow.core.turbulence;

import org.jspecify.annotations.NullMarked;
