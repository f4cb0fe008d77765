/** The full-size runs behind the manual's tables and plots. Internal: may change in any release. */
@NullMarked
package org.pentaflow.verification.validation;

import org.jspecify.annotations.NullMarked;
