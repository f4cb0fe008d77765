/** Turns the Java kernels into C++ on vectors, one element to a lane. Internal. */
@NullMarked
package org.pentaflow.translator;

import org.jspecify.annotations.NullMarked;
