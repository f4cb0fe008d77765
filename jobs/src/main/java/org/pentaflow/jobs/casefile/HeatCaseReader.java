package org.pentaflow.jobs.casefile;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pentaflow.core.Field;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.formula.Formula;
import org.pentaflow.core.heat.HeatBoundary;
import org.pentaflow.core.heat.HeatProblem;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.core.transport.Conduction;
import org.pentaflow.core.transport.Quantity;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;
import org.pentaflow.solver.setup.Adaptivity;
import org.pentaflow.solver.setup.Case;

/** Reads the tables of a case of the heat equation. */
final class HeatCaseReader {
    private enum Type {
        VALUE,
        FLUX,
        CONVECTION,
        PERIODIC
    }

    private static final List<String> SOLUTION = List.of("u");

    private HeatCaseReader() {}

    static Case read(CaseReading reading) {
        Setting root = reading.root();
        Axes axes = reading.axes();
        Setting heat = root.get("heat");
        boolean steady = reading.time().method() == TimeMethod.STEADY;
        int degree = heat.get("degree").whole(1, 3).orElse(1);
        HeatProblem.Penalty penalty = new HeatProblem.Penalty(
                heat.get("sigma").real(Range.NOT_NEGATIVE).orElse(10.0 * degree * degree),
                heat.get("beta")
                        .real(Range.NOT_NEGATIVE)
                        .orElse(1.0 / Math.max(1, axes.dimension() - (steady ? 1 : 0))),
                !heat.get("beta").isPresent() && (steady || !heat.get("sigma").isPresent()));
        Setting start = root.get("initial").get("u");
        FieldTable initial = new FieldTable(axes, false)
                .scalar(steady || reading.startsFromResult() ? start : start.required("the initial value"));
        reading.checks().initial(initial);
        List<Optional<HeatBoundary>> boundaries = reading.conditions(
                HeatCaseReader::boundary, order -> new HeatBoundary.Flux(order, Formula.constant(0)));
        if (steady
                && root.get("source")
                        .get("u")
                        .formula(Range.FINITE, SOLUTION)
                        .filter(source -> !source.unknowns().isEmpty())
                        .isEmpty()
                && (boundaries.stream().anyMatch(Optional::isPresent)
                        || !reading.periodic().isEmpty())
                && boundaries.stream().flatMap(Optional::stream).noneMatch(HeatBoundary::setsLevel)) {
            root.get("boundary")
                    .report(
                            "fluxes alone leave a steady u undetermined; give a boundary the type \"value\", or \"convection\" with h above 0");
        }
        FieldTable inside = new FieldTable(axes, false)
                .using(SOLUTION)
                .scalar(root.get("source").get("u"));
        reading.checks().source(inside);
        HeatProblem problem = new HeatProblem(
                axes.dimension(),
                coefficient(heat.get("diffusivity"), inside),
                coefficient(heat.get("capacity"), inside),
                degree,
                penalty,
                heat.get("epsilon").real(Range.FINITE).orElse(-1.0),
                heat.get("dirichlet")
                        .choice(List.of("strong", "nitsche"))
                        .orElse("strong")
                        .equals("strong"),
                initial.fields().has(0) ? initial.fields() : new Fields(Field.constant(0)),
                inside.fields(),
                boundaries);
        Quantity continuous = problem.asQuantity(
                inside.laws().containsKey(0)
                        ? inside.laws().get(0)
                        : inside.fields().has(0) ? inside.fields().get(0) : Formula.constant(0));
        boolean isNonlinear =
                Stream.concat(Stream.of(problem.diffusivity(), problem.capacity()), inside.laws().values().stream())
                                .anyMatch(HeatBoundary::usesSolution)
                        || boundaries.stream().flatMap(Optional::stream).anyMatch(HeatBoundary::isNonlinear);
        boolean followsErrors = reading.time().isAutomatic()
                || AdaptTable.read(root.get("adapt"), reading.time()).adapts();
        boolean isRound = reading.symmetry() == Symmetry.AXIAL;
        boolean isContinuous =
                isNonlinear || isRound || !reading.moving().tables().isEmpty() || (followsErrors && degree == 1);
        Stream.of("sigma", "beta", "epsilon", "dirichlet")
                .forEach(key -> heat.get(key)
                        .warnIfIdle(
                                isContinuous,
                                "the elements are continuous "
                                        + (isNonlinear
                                                ? "where formulas use u"
                                                : isRound
                                                        ? "round an axis"
                                                        : followsErrors
                                                                ? "where the mesh or the slabs adapt"
                                                                : "among moving bodies")));
        if (degree > 1) {
            reading.moving().refuse(heat.get("degree"), "degree above 1");
        }
        Stream.of(heat.get("degree"), root.get("adapt"))
                .filter(key -> (isNonlinear || isRound)
                        && key.isPresent()
                        && (key.path().equals("adapt") ? reading.time().isWholeMesh() : degree > 1))
                .forEach(key -> key.report((isNonlinear ? "formulas that use u need" : "mesh.axisymmetric needs")
                        + " linear, continuous elements, which do not adapt a space-time mesh; remove this key"));
        if (isContinuous && continuous.isTooLong()) {
            heat.report("a formula " + Setting.TOO_LONG);
        }
        return reading.finish(
                isContinuous
                        ? new Conduction(
                                axes.dimension(),
                                reading.symmetry(),
                                reading.time().method(),
                                continuous,
                                problem.initial())
                        : problem,
                new FieldTable(axes, false).scalar(root.get("exact").get("u")),
                reading.time().isWholeMesh() ? adaptivity(root.get("adapt")) : Optional.empty(),
                1e-8);
    }

    private static Field coefficient(Setting setting, FieldTable checked) {
        Field field = setting.isPresent() ? checked.law(setting, Range.POSITIVE, SOLUTION) : Formula.constant(1);
        if (field instanceof Formula formula && formula.usesTime()) {
            setting.report("may vary in space, but not in time");
        }
        return field;
    }

    private static BoundaryTable<HeatBoundary> boundary(String name, int order, Setting table, Axes axes) {
        Optional<Type> type = table.get("type")
                .required("value, flux, convection or periodic")
                .choice(Type.class);
        FieldTable values = new FieldTable(axes, false);
        HeatBoundary condition =
                switch (type.orElse(
                        table.keys().contains("q")
                                ? Type.FLUX
                                : table.keys().contains("h") ? Type.CONVECTION : Type.VALUE)) {
                    case VALUE, PERIODIC ->
                        new HeatBoundary.Value(
                                order, values.other(table.get("u").required("the value"), Range.FINITE));
                    case FLUX ->
                        new HeatBoundary.Flux(
                                order,
                                values.law(
                                        table.get("q").required("the heat flux into the domain"),
                                        Range.FINITE,
                                        SOLUTION));
                    case CONVECTION ->
                        new HeatBoundary.Convection(
                                order,
                                values.law(
                                        table.get("h").required("the transfer coefficient"),
                                        Range.NOT_NEGATIVE,
                                        SOLUTION),
                                values.other(table.get("u").required("the value outside"), Range.FINITE));
                };
        return new BoundaryTable<>(name, table, type.map(known -> condition), values);
    }

    private static Optional<Adaptivity> adaptivity(Setting adapt) {
        Adaptivity settings = new Adaptivity(
                adapt.get("tolerance").real(Range.POSITIVE).orElse(0.0),
                AdaptTable.mostUnknowns(adapt, 1_000_000),
                adapt.get("max_cycles").count().orElse(100),
                adapt.get("fraction").real(Range.FRACTION).orElse(0.5));
        return Optional.of(settings).filter(unused -> adapt.isPresent());
    }
}
