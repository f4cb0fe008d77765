package org.pentaflow.solver.newton;

import java.util.Locale;
import java.util.Map;
import org.pentaflow.io.text.Json;

/**
 * The work of a step of a run.
 *
 * @param reduction the residual as a share of the first
 * @param failures the attempts among it that did not converge
 */
public record Step(int newtonIterations, int linearIterations, double reduction, int failures) {
    public static final Step NONE = new Step(0, 0, 0);

    public Step(int newtonIterations, int linearIterations, double reduction) {
        this(newtonIterations, linearIterations, reduction, 0);
    }

    public String describe() {
        return String.format(
                        Locale.ROOT,
                        "Newton %d  GMRES %d  residual %.1e",
                        newtonIterations,
                        linearIterations,
                        reduction)
                + (failures > 0 ? "  after " + failures + " failed" : "");
    }

    /** The columns with which every row of the history starts. */
    public Map<String, Object> historyRow(int slab, double time, long unknowns) {
        return Json.object(
                "slab",
                slab,
                "time",
                time,
                "newton_iterations",
                newtonIterations,
                "linear_iterations",
                linearIterations,
                "residual",
                reduction,
                "unknowns",
                unknowns);
    }

    /** Both together, with the later residual. */
    public Step then(Step later) {
        return new Step(
                newtonIterations + later.newtonIterations,
                linearIterations + later.linearIterations,
                later.reduction,
                failures + later.failures);
    }
}
