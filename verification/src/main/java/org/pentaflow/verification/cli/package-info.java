/** The commands validate, faults and benchmark. Internal. */
@NullMarked
package org.pentaflow.verification.cli;

import org.jspecify.annotations.NullMarked;
