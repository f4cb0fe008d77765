package org.pentaflow.solver.observe;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pentaflow.core.equation.Equation;
import org.pentaflow.core.equation.ForceReference;
import org.pentaflow.core.equation.SurfaceLoad;
import org.pentaflow.io.text.Json;
import org.pentaflow.solver.run.Level;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.setup.OutputSettings;

/** The history's columns for the loads on surfaces. Collective. */
record SurfaceColumns(RunContext run) implements Observer {
    @Override
    public void addColumns(Row row) {
        run.equation().loads().forEach(kinds -> add(row, kinds));
    }

    void addFriction(Row row) {
        if (run.equation().loads().get(0).contains(Equation.Load.FORCE)) {
            add(row, List.of(Equation.Load.FRICTION));
        }
    }

    @Override
    public void summarise(Map<String, Object> summary, Level top) {
        List<String> openings = run.setup().output().surfaces().stream()
                .filter(surface -> surface.labels().stream().anyMatch(run.equation()::isOpening))
                .map(OutputSettings.Surface::name)
                .toList();
        if (!openings.isEmpty()) {
            summary.put("openings", openings);
        }
        ForceReference reference = run.setup().output().reference();
        if (reference.dynamicPressure() > 0) {
            summary.put(
                    "reference",
                    Json.object(
                            "p",
                            reference.pressure(),
                            "dynamic_pressure",
                            reference.dynamicPressure(),
                            "direction",
                            reference.drag()));
        }
    }

    private void add(Row row, List<Equation.Load> kinds) {
        row.loads()
                .forEach((name, load) -> kinds.forEach(kind -> columns(
                                kind,
                                load,
                                run.equation().spaceDimension(),
                                run.setup().output().reference())
                        .forEach((key, value) -> row.columns().put(name + "." + key, value))));
    }

    private static Map<String, Double> columns(Equation.Load kind, SurfaceLoad load, int n, ForceReference reference) {
        Map<String, Double> columns = new LinkedHashMap<>();
        switch (kind) {
            case FORCE -> IntStream.range(0, n).forEach(i -> columns.put("force_" + "xyz".charAt(i), load.force()[i]));
            case FRICTION ->
                IntStream.range(0, n).forEach(i -> columns.put("friction_" + "xyz".charAt(i), load.friction()[i]));
            case TORQUE ->
                IntStream.range(n == 3 ? 0 : 2, n > 1 ? 3 : 2)
                        .forEach(i -> columns.put("torque_" + "xyz".charAt(i), load.torque()[i]));
            case HEAT_FLOW -> columns.put("heat_flow", load.heatFlow());
            case MASS_FLOW -> columns.put("mass_flow", load.massFlow());
            case COEFFICIENTS -> {
                if (reference.dynamicPressure() > 0) {
                    columns.put("drag_coefficient", reference.dragCoefficient(load));
                }
                if (reference.dynamicPressure() > 0 && n > 1) {
                    columns.put("lift_coefficient", reference.liftCoefficient(load));
                    columns.put("moment_coefficient", reference.momentCoefficient(load));
                }
            }
        }
        return columns;
    }
}
