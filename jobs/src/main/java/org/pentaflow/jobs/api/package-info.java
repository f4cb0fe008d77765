/** Runs cases and reads results from Java. This package is public: programs written against it keep working. */
@NullMarked
package org.pentaflow.jobs.api;

import org.jspecify.annotations.NullMarked;
