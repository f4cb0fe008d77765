package org.pentaflow.jobs.casefile;

import java.util.List;
import java.util.Optional;
import org.pentaflow.core.Field;
import org.pentaflow.core.flow.FlowFields;
import org.pentaflow.core.flow.TimeMethod;
import org.pentaflow.core.heat.HeatProblem;
import org.pentaflow.core.mesh.MeshMotion;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;

/** A case of the heat equation. Of the exact fields, component 0 is u. */
public record HeatCase(
        HeatProblem problem,
        TimeSettings time,
        MeshMotion motion,
        FlowFields exact,
        Optional<Adaptivity> adaptivity,
        SolverSettings solver,
        OutputSettings output)
        implements Case {
    /**
     * {@code [adapt]}.
     *
     * @param tolerance of the estimated L2 error
     * @param fraction the share of the squared estimate that the cells marked in a cycle hold
     */
    public record Adaptivity(double tolerance, long mostUnknowns, int mostCycles, double fraction) {}

    private enum BoundaryType {
        VALUE,
        FLUX
    }

    static HeatCase read(CaseReading reading) {
        Setting root = reading.root();
        Axes axes = reading.axes();
        Setting heat = root.get("heat");
        int degree = heat.get("degree").whole(1, 3).orElse(1);
        HeatProblem.Penalty penalty = new HeatProblem.Penalty(
                heat.get("sigma").real(Range.NOT_NEGATIVE).orElse(10.0 * degree * degree),
                heat.get("beta").real(Range.NOT_NEGATIVE).orElse(1.0 / Math.max(1, axes.dimension())),
                !heat.get("sigma").isPresent() && !heat.get("beta").isPresent());
        FieldTable initial =
                new FieldTable(axes, false).scalar(root.get("initial").get("u").required("the initial value"));
        reading.checks().initial(initial);
        List<Optional<HeatProblem.Boundary>> boundaries = reading.patches(HeatCase::boundary).stream()
                .map(patch -> patch.filter(table -> table.values().fields().has(0))
                        .map(table -> new HeatProblem.Boundary(
                                table.order(),
                                table.type().equals(Optional.of(BoundaryType.FLUX)),
                                table.values().fields().get(0))))
                .toList();
        FieldTable source =
                new FieldTable(axes, false).scalar(root.get("source").get("u"));
        reading.checks().source(source);
        FieldTable exact = new FieldTable(axes, false).scalar(root.get("exact").get("u"));
        reading.checks().exact(exact);
        HeatProblem problem = new HeatProblem(
                heat.get("diffusivity").real(Range.POSITIVE).orElse(1.0),
                degree,
                penalty,
                heat.get("epsilon").real(Range.FINITE).orElse(-1.0),
                heat.get("dirichlet")
                        .choice(List.of("strong", "nitsche"))
                        .orElse("strong")
                        .equals("strong"),
                initial.fields().has(0) ? initial.fields().get(0) : Field.constant(0),
                source.fields(),
                boundaries);
        if (!root.get("output").get("surfaces").items().isEmpty()) {
            root.get("output").get("surfaces").report("only flows have surface output");
        }
        return new HeatCase(
                problem,
                reading.time(),
                reading.motion(),
                exact.fields(),
                adaptivity(root.get("adapt")),
                SolverSettings.read(root.get("solver"), TimeMethod.UST, 1e-8),
                OutputSettings.read(reading));
    }

    private static BoundaryTable boundary(String name, int order, Setting table, Axes axes) {
        Optional<BoundaryType> type =
                table.get("type").required("value or flux").choice(BoundaryType.class);
        boolean isFlux = type.map(known -> known == BoundaryType.FLUX)
                .orElseGet(() -> table.keys().contains("q"));
        return new BoundaryTable(
                name,
                order,
                table,
                type,
                new FieldTable(axes, false)
                        .scalar(
                                isFlux
                                        ? table.get("q").required("the heat flux into the domain")
                                        : table.get("u").required("the value")));
    }

    private static Optional<Adaptivity> adaptivity(Setting adapt) {
        Adaptivity settings = new Adaptivity(
                adapt.get("tolerance").real(Range.POSITIVE).orElse(0.0),
                adapt.get("max_unknowns").count().orElse(1_000_000),
                adapt.get("max_cycles").count().orElse(100),
                adapt.get("fraction").real(Range.FRACTION).orElse(0.5));
        return Optional.of(settings).filter(unused -> adapt.isPresent());
    }
}
