/** Benchmarks. Internal: may change in any release. */
@NullMarked
package org.pentaflow.verification.benchmark;

import org.jspecify.annotations.NullMarked;
