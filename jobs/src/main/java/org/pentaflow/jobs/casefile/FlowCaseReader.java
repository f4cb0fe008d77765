package org.pentaflow.jobs.casefile;

import java.util.List;
import java.util.Optional;
import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.flow.FlowScheme;
import org.pentaflow.core.flow.Gas;
import org.pentaflow.core.fluid.FlowBoundary;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;
import org.pentaflow.solver.setup.Case;

/** Reads the tables of a compressible-flow case. */
final class FlowCaseReader {
    private FlowCaseReader() {}

    /** The result is meaningful only if no mistake was reported. */
    static Case read(CaseReading reading) {
        Setting root = reading.root();
        Axes axes = reading.axes();

        Gas gas = GasTable.read(root.get("gas"), reading.checks());

        FieldTable initial = FieldTable.initial(root.get("initial"), axes, !reading.startsFromResult());
        reading.checks().initial(initial);
        List<Optional<FlowBoundary>> boundaries = reading.flowConditions(GasBoundaries::read);
        FieldTable source = FieldTable.source(root.get("source"), axes);
        reading.checks().source(source);

        FlowProblem problem = new FlowProblem(
                axes.dimension(),
                reading.time().method(),
                reading.motion().isMoving(),
                gas,
                scheme(root.get("flow"), axes),
                initial.fields(),
                source.fields(),
                reading.acceleration(),
                boundaries);
        return reading.finish(problem, FieldTable.exact(root.get("exact"), axes), Optional.empty(), 1e-6);
    }

    private static FlowScheme scheme(Setting flow, Axes axes) {
        return new FlowScheme(
                flow.get("c_inv")
                        .real(Range.POSITIVE)
                        .orElse(FlowScheme.usual(axes.dimension()).inverseEstimate()),
                flow.get("tau").choice(List.of("point", "cell")).orElse("point").equals("cell"),
                flow.get("energy")
                        .choice(List.of("internal", "total"))
                        .orElse("internal")
                        .equals("total"),
                flow.get("shock_capturing").flag().orElse(false),
                flow.get("low_mach").flag().orElse(true));
    }
}
