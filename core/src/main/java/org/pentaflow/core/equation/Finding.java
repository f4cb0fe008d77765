package org.pentaflow.core.equation;

import java.util.Optional;
import java.util.function.Supplier;

/**
 * Something in a solution that the user must be told, once for each kind.
 *
 * @param search gives the warning, if this rank's part has cause for it
 */
public record Finding(String kind, Supplier<Optional<String>> search) {}
