/** Reading TOML files as users type them, with every mistake listed at once. Internal: may change in any release. */
@NullMarked
package org.pentaflow.jobs.settings;

import org.jspecify.annotations.NullMarked;
