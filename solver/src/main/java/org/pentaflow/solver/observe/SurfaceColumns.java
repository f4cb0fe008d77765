package org.pentaflow.solver.observe;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pentaflow.core.equation.Equation;
import org.pentaflow.core.equation.ForceReference;
import org.pentaflow.core.equation.SurfaceLoad;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.setup.OutputSettings;

/** The history's columns for the loads on surfaces. Collective. */
final class SurfaceColumns {
    private SurfaceColumns() {}

    /** @param rest adds the row's other columns. Those of friction follow them, so that the columns of earlier releases keep their places. */
    static void add(Map<String, Object> row, RunContext run, Function<Set<Integer>, SurfaceLoad> own, Runnable rest) {
        OutputSettings output = run.setup().output();
        Map<String, SurfaceLoad> loads = new LinkedHashMap<>();
        output.surfaces()
                .forEach(surface -> loads.put(
                        surface.name(),
                        new SurfaceLoad(
                                run.comm().sum(own.apply(surface.labels()).sums()))));
        Consumer<List<Equation.Load>> add = kinds -> loads.forEach((name, load) ->
                kinds.forEach(kind -> columns(kind, load, run.equation().spaceDimension(), output.reference())
                        .forEach((key, value) -> row.put(name + "." + key, value))));
        run.equation().loads().forEach(add);
        rest.run();
        if (run.equation().loads().get(0).contains(Equation.Load.FORCE)) {
            add.accept(List.of(Equation.Load.FRICTION));
        }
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
