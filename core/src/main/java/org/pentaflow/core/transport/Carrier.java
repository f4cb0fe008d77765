package org.pentaflow.core.transport;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.core.turbulence.Turbulence;

/**
 * What a {@link Quantity} needs to know of the discretisation around it.
 *
 * @param fields the names of those that its formulas may read; they start with p and u if there is a flow
 * @param isByParts whether the flow's continuity equation is integrated by parts in space and time, as a gas's is
 * @param stretches whether short elements count as stretched in time
 */
public record Carrier(
        Symmetry symmetry,
        TimeMethod method,
        List<String> fields,
        boolean isByParts,
        boolean stretches,
        Optional<Turbulence> turbulence) {
    /** Whether a quantity is the turbulence model's own. */
    boolean isWorkingVariable(Quantity quantity) {
        return turbulence.isPresent() && quantity.name().equals(Turbulence.WORKING_VARIABLE);
    }

    boolean marches() {
        return method == TimeMethod.FST || method == TimeMethod.SST;
    }

    /** For a quantity that the others do not read. */
    Carrier adding(String field) {
        return new Carrier(
                symmetry,
                method,
                Stream.concat(fields.stream(), Stream.of(field)).toList(),
                isByParts,
                stretches,
                turbulence);
    }
}
