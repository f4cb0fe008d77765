/** Formulas that users type, checked and evaluated. Internal: may change in any release. */
@NullMarked
package org.pentaflow.core.formula;

import org.jspecify.annotations.NullMarked;
