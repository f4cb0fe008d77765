package org.pentaflow.jobs.casefile;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.pentaflow.core.formula.Expression;
import org.pentaflow.core.formula.Formula;
import org.pentaflow.core.supg.LawSet;
import org.pentaflow.core.turbulence.Turbulence;
import org.pentaflow.jobs.settings.Setting;

/**
 * The names by which a flow's formulas know its solution.
 *
 * @param unknowns those of the flow's own components
 * @param carried those of its temperature, if that is not one of them, and of its scalars
 * @param density in terms of the unknowns
 */
record SolutionNames(int spaceDimension, List<String> unknowns, List<String> carried, Expression density) {
    private static final List<String> VELOCITY = List.of("u_x", "u_y", "u_z");
    private static final List<String> DERIVED = List.of("speed", "rho", LawSet.SHEAR_RATE);

    /** All that a case's formulas might mean, before the case has been read. */
    static List<String> all(Setting root) {
        return root.get("equations").is("heat")
                ? List.of("u")
                : Stream.of(
                                List.of("p", "T"),
                                VELOCITY,
                                DERIVED,
                                root.get("scalar").keys(),
                                root.get("body").keys().stream()
                                                .anyMatch(name -> JointTable.isIn(
                                                        root.get("body").get(name)))
                                        ? JointTable.NAMES
                                        : List.<String>of(),
                                TurbulenceTable.isOn(root) ? List.of(Turbulence.WORKING_VARIABLE) : List.<String>of())
                        .flatMap(List::stream)
                        .toList();
    }

    /** @param more the flow's unknowns after p and u */
    static SolutionNames of(Axes axes, List<String> more, List<String> carried, Expression density) {
        int n = axes.isKnown() ? axes.dimension() : VELOCITY.size();
        return new SolutionNames(
                n,
                Stream.of(List.of("p"), VELOCITY.subList(0, n), more)
                        .flatMap(List::stream)
                        .toList(),
                carried,
                density);
    }

    /** A component of u beyond the mesh's is 0. */
    List<String> usable() {
        return Stream.of(unknowns, VELOCITY, carried, DERIVED)
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** In terms of the fields and the shear rate alone. */
    Expression expand(Formula formula) {
        Map<String, Expression> meanings = new HashMap<>(Map.of("rho", density));
        VELOCITY.stream().skip(spaceDimension).forEach(name -> meanings.put(name, Expression.ZERO));
        meanings.put(
                "speed",
                VELOCITY.stream()
                        .limit(spaceDimension)
                        .map(Expression::variable)
                        .map(part -> part.times(part))
                        .reduce(Expression::plus)
                        .orElseThrow()
                        .sqrt());
        Expression plain = Expression.of(formula);
        return plain.isTooLong() ? plain : plain.substitute(meanings);
    }

    /** The forces and sources that use the solution, by component. An acceleration counts times the density. */
    Map<Integer, Expression> sourceLaws(FieldTable source, FieldTable acceleration) {
        Map<Integer, Expression> laws = new TreeMap<>();
        source.laws().forEach((component, formula) -> laws.put(component, expand(formula)));
        acceleration
                .laws()
                .forEach((component, formula) ->
                        laws.merge(component, density.times(expand(formula)), Expression::plus));
        return laws;
    }
}
