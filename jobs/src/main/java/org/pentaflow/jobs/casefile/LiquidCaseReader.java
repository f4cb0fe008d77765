package org.pentaflow.jobs.casefile;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.Field;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.boundary.Slip;
import org.pentaflow.core.boundary.Wall;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.formula.Expression;
import org.pentaflow.core.formula.Formula;
import org.pentaflow.core.liquid.LiquidProblem;
import org.pentaflow.core.liquid.Opening;
import org.pentaflow.core.liquid.dg.LiquidDg;
import org.pentaflow.core.liquid.supg.LiquidSupg;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.core.supg.LawSet;
import org.pentaflow.core.turbulence.Turbulence;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;
import org.pentaflow.solver.setup.Case;

/** Reads the tables of a case of incompressible flow. */
final class LiquidCaseReader {
    private enum Type {
        OPEN,
        WALL,
        SLIP,
        OUTLET,
        RESERVOIR,
        INFLOW,
        PERIODIC
    }

    private LiquidCaseReader() {}

    static Case read(CaseReading reading) {
        Setting root = reading.root();
        Axes axes = reading.axes();
        boolean whole = reading.time().isWholeMesh();
        if (axes.dimension() == 1) {
            root.get("mesh")
                    .report(
                            whole
                                    ? "incompressible flow needs 2 or 3 space dimensions and time, but the mesh has 2 dimensions in all; set time.method = \"sst\" or \"steady\", or add mesh.extrude"
                                    : "incompressible flow needs 2 or 3 space dimensions, but the mesh has 1");
        }
        Setting fluid = root.get("fluid");
        FieldTable initial =
                new FieldTable(axes, false).vector(root.get("initial").get("u")).restByDefault();
        reading.checks().initial(initial);
        double density = fluid.get("density").real(Range.POSITIVE).orElse(1.0);
        boolean isThermal = fluid.get("conductivity").isPresent();
        SolutionNames names = SolutionNames.of(
                axes,
                List.of(),
                Stream.concat(Stream.of("T").filter(name -> isThermal), CarriedTables.scalarNames(root).stream())
                        .toList(),
                Expression.constant(density));
        CarriedTables carried = new CarriedTables(reading, names);
        List<Optional<FlowBoundary>> boundaries = reading.flowConditions(
                carried.alongWith((name, order, table, known) -> boundary(name, order, table, known, density)));
        FieldTable source = new FieldTable(axes, false)
                .using(names.usable())
                .vector(root.get("source").get("momentum"));
        reading.checks().source(source);
        FieldTable acceleration = reading.acceleration(names.usable());
        Map<Integer, Expression> ownLaws = names.sourceLaws(source, acceleration);
        Setting viscosity = fluid.get("viscosity").required("the dynamic viscosity in Pa s");
        Formula ofViscosity = viscosity.formula(Range.POSITIVE, names.usable()).orElse(Formula.constant(1));
        Expression ownViscosity = ofViscosity.isConstant()
                ? Expression.constant(ofViscosity.value())
                : carried.law(viscosity, Range.POSITIVE);
        Optional<Turbulence> turbulence = carried.addTurbulence(() -> ownViscosity, boundaries);
        if (!ofViscosity.isConstant() || turbulence.isPresent()) {
            ownLaws.put(
                    LiquidProblem.VISCOSITY,
                    turbulence
                            .map(model -> ownViscosity.plus(model.eddyViscosity()))
                            .orElse(ownViscosity));
        }
        readTemperature(fluid, carried, density, boundaries, acceleration.fields(), ownLaws);
        LawSet laws = new LawSet(carried.finish(boundaries, ownLaws), ownLaws);

        LiquidProblem problem = new LiquidProblem(
                axes.dimension(),
                reading.symmetry(),
                reading.time().method(),
                reading.motion().isMoving(),
                density,
                carried.typical(ownViscosity),
                reading.stabilisation(),
                reading.walls(),
                initial.fields().with(0, firstPressure(boundaries)),
                source.fields().plus(density, acceleration.fields()),
                laws,
                turbulence,
                boundaries);
        boolean needsSupg = !names.carried().isEmpty()
                || !ownLaws.isEmpty()
                || reading.symmetry() == Symmetry.AXIAL
                || problem.conditions().anyMatch(boundary -> boundary.resistance() > 0);
        int degree = fluid.get("degree").whole(1, 3).orElse(1);
        boolean dg = fluid.get("discretisation")
                .choice(List.of("supg", "dg"))
                .map("dg"::equals)
                .orElse((whole && !needsSupg) || degree > 1);
        if (dg && needsSupg) {
            fluid.get(degree > 1 ? "degree" : "discretisation")
                    .report(
                            "DG has no temperature, scalars, turbulence model, axisymmetry, resistance, or formulas for the viscosity or of the solution; remove this key");
        }
        if (dg) {
            root.get("flow").get("stabilisation").warnIfIdle(problem.marches(), "DG has no such term");
            root.get("flow").get("walls").warnIfIdle(true, "DG always imposes its walls weakly");
            reading.moving().refuse(fluid.get(degree > 1 ? "degree" : "discretisation"), "DG");
        }
        if (!dg && degree > 1) {
            fluid.get("degree").report("SUPG has degree 1; remove it, or set fluid.discretisation = \"dg\"");
        }
        return reading.finish(
                dg
                        ? new LiquidDg(problem, degree)
                        : carried.join(new LiquidSupg(problem), laws, false, problem.stretches()),
                new FieldTable(axes, false)
                        .scalar(root.get("exact").get("p"))
                        .vector(root.get("exact").get("u")),
                Optional.empty(),
                dg ? 1e-8 : 1e-6);
    }

    /** Boussinesq's buoyancy, -ρ β (T - T₀) g, joins the laws of the source. */
    private static void readTemperature(
            Setting fluid,
            CarriedTables carried,
            double density,
            List<Optional<FlowBoundary>> boundaries,
            Fields gravity,
            Map<Integer, Expression> laws) {
        Setting capacity = fluid.get("heat_capacity");
        Setting expansion = fluid.get("expansion");
        Setting coefficient = expansion.get("coefficient");
        Setting level = expansion.get("T");
        if (!fluid.get("conductivity").isPresent()) {
            Stream.of(capacity, expansion)
                    .filter(Setting::isPresent)
                    .forEach(key ->
                            key.report("a liquid has a temperature only with fluid.conductivity; give that too"));
            return;
        }
        carried.addTemperature(
                Expression.constant(density)
                        .times(carried.law(capacity.required("the specific heat in J/(kg K)"), Range.POSITIVE)),
                carried.law(fluid.get("conductivity"), Range.POSITIVE),
                boundaries);
        expansion.warnIfIdle(gravity.isEmpty(), "there is no source.acceleration");
        if (expansion.isPresent()) {
            Expression lightness = Expression.constant(-density)
                    .times(carried.law(coefficient.required("the coefficient of expansion in 1/K"), Range.FINITE))
                    .times(Expression.variable("T")
                            .minus(Expression.constant(
                                    level.required("the temperature at which the liquid has fluid.density")
                                            .real(Range.FINITE)
                                            .orElse(0.0))));
            IntStream.rangeClosed(1, 3)
                    .filter(c -> gravity.has(c)
                            && !(gravity.get(c).isConstant() && gravity.get(c).at(0, 0, 0, 0) == 0))
                    .forEach(c -> laws.merge(c, lightness.times(Expression.of(gravity.get(c))), Expression::plus));
        }
    }

    /** The pressure has no initial value, but a first guess at its level: that of the first boundary that gives one. */
    private static Field firstPressure(List<Optional<FlowBoundary>> boundaries) {
        Field given = boundaries.stream()
                .flatMap(Optional::stream)
                .filter(boundary -> boundary.values().has(0))
                .min(Comparator.comparingInt(FlowBoundary::order))
                .map(boundary -> boundary.values().get(0))
                .orElse(Field.constant(0));
        return (x, y, z, t) -> {
            double value = given.at(x, y, z, t);
            return Double.isFinite(value) ? value : 0;
        };
    }

    private static BoundaryTable<FlowBoundary> boundary(
            String name, int order, Setting table, Axes axes, double density) {
        Optional<Type> type = table.get("type")
                .required("open, inflow, outlet, reservoir, wall, slip or periodic")
                .choice(Type.class);
        Type assumed = type.orElse(Type.OPEN);
        FieldTable values = new FieldTable(axes, assumed == Type.OPEN);
        FlowBoundary condition =
                switch (assumed) {
                    case OPEN, PERIODIC ->
                        new Opening.Open(
                                name,
                                order,
                                values.scalar(table.get("p"))
                                        .vector(table.get("u"))
                                        .fields());
                    case OUTLET ->
                        new Opening.Outlet(
                                name, order, values.scalar(table.get("p")).fields(), RatedBoundaries.resistance(table));
                    case INFLOW ->
                        Opening.Inflow.of(
                                name,
                                order,
                                RatedBoundaries.feed(table, values, Range.FINITE),
                                density,
                                axes.dimension());
                    case RESERVOIR ->
                        new Opening.Reservoir(
                                name, order, values.scalar(table.get("p")).fields());
                    case WALL ->
                        new Wall(name, order, values.vector(table.get("u")).fields());
                    case SLIP -> new Slip(name, order, values.fields());
                };
        return new BoundaryTable<>(name, table, type.map(known -> condition), values);
    }
}
