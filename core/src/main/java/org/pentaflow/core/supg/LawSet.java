package org.pentaflow.core.supg;

import java.util.List;
import java.util.Map;
import org.pentaflow.core.formula.Expression;

/**
 * Some formulas of the solution, which a kernel knows by their numbers.
 *
 * @param fields the names of the {@link SlabFields}. If they hold a flow, they start with p and u.
 */
public record LawSet(List<String> fields, Map<Integer, Expression> laws) {
    public static final LawSet NONE = new LawSet(List.of(), Map.of());

    /** The variable √(2 ε:ε), in 1/s. */
    public static final String SHEAR_RATE = "shear_rate";

    /** The variables that come before the fields. */
    static final List<String> LEADING = List.of("x", "y", "z", "t", SHEAR_RATE);

    public LawSet only(int number) {
        return new LawSet(fields, laws.containsKey(number) ? Map.of(number, laws.get(number)) : Map.of());
    }

    public boolean uses(String variable) {
        return laws.values().stream().anyMatch(law -> law.variables().contains(variable));
    }

    /**
     * One formula's value, for a few points; 0 if there is none.
     *
     * @param point its coordinates in space, and then the time
     * @param values those of the fields
     */
    public double valueAt(int number, double[] point, double[] values, double shearRate) {
        return laws.getOrDefault(number, Expression.ZERO).value(name -> {
            int axis = LEADING.indexOf(name);
            if (axis < 0) {
                return values[fields.indexOf(name)];
            }
            return name.equals(SHEAR_RATE)
                    ? shearRate
                    : name.equals("t") ? point[point.length - 1] : axis < point.length - 1 ? point[axis] : 0;
        });
    }
}
