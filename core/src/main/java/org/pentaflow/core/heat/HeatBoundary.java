package org.pentaflow.core.heat;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.pentaflow.core.Field;

/** The condition on one part of the boundary: u itself, or the heat that enters. */
public interface HeatBoundary {
    /** Its place in the case file: where two give u, the earlier holds. */
    int order();

    /** u, if it is prescribed. */
    default Optional<Field> value() {
        return Optional.empty();
    }

    /** Otherwise the flux into the domain is {@code supply - transfer * u}. */
    default double supply(ToDoubleFunction<Field> point) {
        return 0;
    }

    default double transfer(ToDoubleFunction<Field> point) {
        return 0;
    }

    /** Whether it ties u to a level, as a steady solution needs. */
    default boolean setsLevel() {
        return true;
    }

    record Value(int order, Field given) implements HeatBoundary {
        @Override
        public Optional<Field> value() {
            return Optional.of(given);
        }
    }

    record Flux(int order, Field inward) implements HeatBoundary {
        @Override
        public double supply(ToDoubleFunction<Field> point) {
            return point.applyAsDouble(inward);
        }

        @Override
        public boolean setsLevel() {
            return false;
        }
    }

    /** h (u_outside - u). */
    record Convection(int order, Field coefficient, Field outside) implements HeatBoundary {
        @Override
        public double supply(ToDoubleFunction<Field> point) {
            return transfer(point) * point.applyAsDouble(outside);
        }

        @Override
        public double transfer(ToDoubleFunction<Field> point) {
            return point.applyAsDouble(coefficient);
        }

        @Override
        public boolean setsLevel() {
            return !coefficient.isConstant() || coefficient.at(0, 0, 0, 0) > 0;
        }
    }
}
