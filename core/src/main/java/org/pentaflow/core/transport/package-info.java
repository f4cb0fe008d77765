/** Fields that diffuse and that a flow may carry: scalars, a liquid's temperature, and heat in a solid. Internal: may change in any release. */
@NullMarked
package org.pentaflow.core.transport;

import org.jspecify.annotations.NullMarked;
