/** Benchmarks. Internal: may change in any release. */
@NullMarked
package org.pentaflow.jobs.benchmark;

import org.jspecify.annotations.NullMarked;
