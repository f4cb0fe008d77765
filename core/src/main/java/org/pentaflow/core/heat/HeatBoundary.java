package org.pentaflow.core.heat;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.pentaflow.core.Field;
import org.pentaflow.core.formula.Expression;
import org.pentaflow.core.formula.Formula;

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

    /** Its flux as a formula in u. */
    default Optional<Expression> flux() {
        return Optional.empty();
    }

    /** Whether the flux is not linear in u, so that {@link #supply} and {@link #transfer} cannot tell it. */
    default boolean isNonlinear() {
        return false;
    }

    static boolean usesSolution(Field field) {
        return field instanceof Formula formula && !formula.unknowns().isEmpty();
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
            return isNonlinear();
        }

        @Override
        public Optional<Expression> flux() {
            return Optional.of(Expression.of(inward));
        }

        @Override
        public boolean isNonlinear() {
            return usesSolution(inward);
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

        @Override
        public Optional<Expression> flux() {
            return Optional.of(
                    Expression.of(coefficient).times(Expression.of(outside).minus(Expression.variable("u"))));
        }

        @Override
        public boolean isNonlinear() {
            return usesSolution(coefficient);
        }
    }
}
