package org.pentaflow.core.transport;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pentaflow.core.Field;
import org.pentaflow.core.formula.Expression;
import org.pentaflow.core.supg.LawSet;
import org.pentaflow.core.turbulence.Turbulence;

/**
 * A field φ with C (φ_,t + u·∇φ) - ∇·(κ ∇φ) = f. All coefficients may use the solution.
 *
 * @param capacity C: the density for a scalar, and ρ c_p for a temperature
 * @param density that of the flow which carries it; empty in a medium at rest
 * @param isHeat whether what crosses its boundaries is the heat flow of the history
 * @param boundaries entry {@code k - 1} is the condition on patch k, if that needs one
 */
public record Quantity(
        String name,
        Expression capacity,
        Expression conductivity,
        Expression source,
        Optional<Expression> density,
        boolean isHeat,
        List<Optional<Quantity.Condition>> boundaries) {
    /** How a boundary imposes its value. */
    public enum Hold {
        /** It gives none. */
        FREE,
        /** At the nodes. */
        FIXED,
        /** Weakly, as a wall imposes no slip. */
        WALL,
        /** Likewise, and on the fluid that the wall blows in. */
        BLOWING_WALL,
        /** Only on the fluid that enters. */
        INFLOW,
        /** Likewise, and as a multiple of the conductivity. */
        INFLOW_RATIO
    }

    /**
     * @param order its place in the case file: where two fix the value, the earlier holds
     * @param value does not use the solution
     * @param flux what enters by diffusion, per area
     */
    public record Condition(int order, Hold hold, Field value, Optional<Expression> flux) {
        /** C in the penalty C κ / h of a weak value, as for no slip. */
        static final double STIFFNESS = 4;

        boolean isWeak() {
            return hold == Hold.WALL || hold == Hold.BLOWING_WALL;
        }

        boolean feedsInflow() {
            return hold == Hold.INFLOW || hold == Hold.INFLOW_RATIO || hold == Hold.BLOWING_WALL;
        }
    }

    /** The numbers of the formulas in its kernels. */
    static final int CAPACITY = 0;

    static final int CONDUCTIVITY = 1;
    static final int SOURCE = 2;
    static final int DENSITY = 3;
    static final int FLUX = 4;

    /** On a side, ν takes the place of the source. */
    static final int VISCOSITY = SOURCE;

    /** Every variable that its formulas use. */
    public Set<String> variables() {
        return expressions().flatMap(law -> law.variables().stream()).collect(Collectors.toSet());
    }

    /** Whether its equation is linear in it, for given other fields. */
    boolean isLinear() {
        return !variables().contains(name);
    }

    /** Whether something ties it to a level, as a steady solution needs. */
    public boolean hasLevel() {
        return source.variables().contains(name)
                || boundaries.stream()
                        .flatMap(Optional::stream)
                        .anyMatch(condition -> condition.hold != Hold.FREE
                                || condition
                                        .flux
                                        .filter(flux -> flux.variables().contains(name))
                                        .isPresent());
    }

    Condition boundary(int label) {
        return boundaries.get(label - 1).orElseThrow();
    }

    LawSet laws(List<String> fields) {
        return new LawSet(
                fields,
                Map.of(
                        CAPACITY,
                        capacity,
                        CONDUCTIVITY,
                        conductivity,
                        SOURCE,
                        source,
                        DENSITY,
                        density.orElse(Expression.ONE)));
    }

    LawSet lawsOn(Condition condition, List<String> fields, Optional<Turbulence> turbulence) {
        Map<Integer, Expression> laws = new HashMap<>(
                Map.of(CAPACITY, capacity, CONDUCTIVITY, conductivity, FLUX, condition.flux.orElse(Expression.ZERO)));
        turbulence.ifPresent(model -> laws.put(VISCOSITY, model.kinematicViscosity()));
        return new LawSet(fields, laws);
    }

    public boolean isTooLong() {
        return expressions().anyMatch(Expression::isTooLong);
    }

    private Stream<Expression> expressions() {
        return Stream.concat(
                Stream.of(capacity, conductivity, source),
                boundaries.stream().flatMap(Optional::stream).flatMap(condition -> condition.flux.stream()));
    }
}
