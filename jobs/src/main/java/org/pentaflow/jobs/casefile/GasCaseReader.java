package org.pentaflow.jobs.casefile;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.boundary.Stabilisation;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.formula.Expression;
import org.pentaflow.core.gas.Gas;
import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.gas.GasScheme;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.core.supg.LawSet;
import org.pentaflow.core.turbulence.Turbulence;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;
import org.pentaflow.solver.setup.Case;

/** Reads the tables of a compressible-flow case. */
final class GasCaseReader {
    /** The Mach number from which a body in the stream may have a supersonic pocket. */
    private static final double TRANSONIC = 0.6;

    private GasCaseReader() {}

    /** The result is meaningful only if no mistake was reported. */
    static Case read(CaseReading reading) {
        Setting root = reading.root();
        Axes axes = reading.axes();

        Gas gas = GasTable.read(root.get("gas"), reading.checks());

        FieldTable initial = FieldTable.initial(root.get("initial"), axes, !reading.startsFromResult());
        reading.checks().initial(initial);
        SolutionNames names = SolutionNames.of(
                axes,
                List.of("T"),
                CarriedTables.scalarNames(root),
                Expression.variable("p")
                        .over(Expression.constant(gas.gasConstant()).times(Expression.variable("T"))));
        CarriedTables carried = new CarriedTables(reading, names);
        List<Optional<FlowBoundary>> boundaries = reading.flowConditions(carried.alongWith(GasBoundaries::read));
        Optional<Turbulence> turbulence = carried.addTurbulence(gas.viscosity()::formula, boundaries);
        if (turbulence.isPresent() && gas.isInviscid()) {
            root.get("turbulence").get("model").report("the model needs a gas.viscosity above 0");
        }
        FieldTable source = FieldTable.source(root.get("source"), axes, names.usable());
        reading.checks().source(source);
        FieldTable acceleration = reading.acceleration(names.usable());
        Map<Integer, Expression> sourceLaws = names.sourceLaws(source, acceleration);
        LawSet laws = new LawSet(carried.finish(boundaries, sourceLaws), sourceLaws);

        GasProblem problem = new GasProblem(
                axes.dimension(),
                reading.symmetry(),
                reading.time().method(),
                reading.motion().isMoving(),
                gas,
                scheme(root.get("flow"), reading, expectsShocks(reading, gas, initial.fields())),
                initial.fields(),
                (laws.laws().isEmpty() ? source : source.restByDefault()).fields(),
                laws,
                turbulence,
                acceleration.fields(),
                boundaries);
        return reading.finish(
                carried.join(
                        problem,
                        laws,
                        true,
                        problem.marches() && problem.scheme().stabilisation() == Stabilisation.STRETCHED),
                FieldTable.exact(root.get("exact"), axes),
                Optional.empty(),
                1e-6);
    }

    /** A steady stream without viscosity has shocks once it is fast enough, and nothing but shock capturing gives them a width. */
    private static boolean expectsShocks(CaseReading reading, Gas gas, Fields initial) {
        double[] state = IntStream.range(0, reading.axes().dimension() + 2)
                .mapToDouble(c -> initial.has(c) ? initial.get(c).at(0, 0, 0, 0) : 0)
                .toArray();
        double temperature = state[state.length - 1];
        return reading.time().method() == TimeMethod.STEADY
                && temperature > 0
                && gas.viscosity().at(temperature) == 0
                && Vectors.length(state, 1, state.length - 2)
                        >= TRANSONIC * Math.sqrt(gas.gamma() * gas.gasConstant() * temperature);
    }

    private static GasScheme scheme(Setting flow, CaseReading reading, boolean expectsShocks) {
        boolean forShocks = expectsShocks
                && !flow.get("energy").isPresent()
                && !flow.get("shock_capturing").isPresent();
        Axes axes = reading.axes();
        TimeMethod method = reading.time().method();
        Setting step = flow.get("tau_step");
        if (step.isPresent()
                && (method == TimeMethod.STEADY
                        || method == TimeMethod.UST
                        || reading.motion().isMoving()
                        || !reading.moving().tables().isEmpty())) {
            step.report("needs time.method = \"sst\" or \"fst\", and a mesh and bodies at rest");
        }
        boolean capturing = flow.get("shock_capturing").flag().orElse(forShocks);
        boolean suitsOnePoint = method == TimeMethod.SST && !capturing && reading.symmetry() == Symmetry.NONE;
        boolean onePoint = flow.get("quadrature")
                        .choice(List.of("centre", "full"))
                        .map("centre"::equals)
                        .orElse(false)
                && suitsOnePoint;
        Stabilisation stabilisation = reading.stabilisation();
        flow.get("stabilisation").warnIfIdle(step.isPresent(), "flow.tau_step sets the step of τ");
        flow.get("quadrature")
                .warnIfIdle(
                        flow.get("quadrature").is("centre") && !suitsOnePoint,
                        "only \"sst\" with no shock capturing and no axis can take it");
        flow.get("tau").warnIfIdle(onePoint, "flow.quadrature = \"centre\" has one point in each cell");
        boolean perCell = method == TimeMethod.SST && stabilisation == Stabilisation.STRETCHED;
        return new GasScheme(
                flow.get("c_inv")
                        .real(Range.POSITIVE)
                        .orElse(GasScheme.usual(axes.dimension()).inverseEstimate()),
                flow.get("tau")
                        .choice(List.of("point", "cell"))
                        .map("cell"::equals)
                        .orElse(perCell),
                flow.get("energy")
                        .choice(List.of("internal", "total"))
                        .orElse(forShocks ? "total" : "internal")
                        .equals("total"),
                capturing,
                flow.get("low_mach").flag().orElse(true),
                stabilisation,
                onePoint,
                step.real(Range.POSITIVE).orElse(0.0),
                reading.walls(),
                !flow.get("energy").isPresent(),
                !flow.get("shock_capturing").isPresent());
    }
}
