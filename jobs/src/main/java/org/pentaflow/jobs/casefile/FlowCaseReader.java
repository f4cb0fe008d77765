package org.pentaflow.jobs.casefile;

import java.util.List;
import java.util.Optional;
import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.flow.FlowScheme;
import org.pentaflow.core.flow.Gas;
import org.pentaflow.core.flow.TimeMethod;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;

/** Reads the tables of a compressible-flow case. */
final class FlowCaseReader {
    private FlowCaseReader() {}

    /** The result is meaningful only if no mistake was reported. */
    static FlowCase read(CaseReading reading) {
        Setting root = reading.root();
        Axes axes = reading.axes();
        TimeMethod method = reading.time().method();
        TimeRefinement refinement = TimeRefinement.read(root.get("time"), method);
        Gas gas = GasTable.read(root.get("gas"), reading.checks());
        Setting from = root.get("initial").get("from");
        if (from.isPresent() && method == TimeMethod.UST) {
            from.report("a UST run cannot start from an earlier result");
        }
        FieldTable initial = FieldTable.initial(root.get("initial"), axes, !from.isPresent());
        reading.checks().initial(initial);
        List<Optional<BoundaryTable>> patches = reading.patches(BoundaryTable::ofGas);
        FieldTable source = FieldTable.source(root.get("source"), axes);
        reading.checks().source(source);
        FieldTable exact = FieldTable.exact(root.get("exact"), axes);
        reading.checks().exact(exact);

        FlowProblem problem = new FlowProblem(
                axes.dimension(),
                method,
                reading.motion().isMoving(),
                gas,
                scheme(root.get("flow"), axes),
                initial.fields(),
                source.fields(),
                patches.stream()
                        .map(table -> table.flatMap(BoundaryTable::condition))
                        .toList());
        return new FlowCase(
                problem,
                reading.time(),
                reading.motion(),
                refinement,
                from.text(),
                exact.fields(),
                SolverSettings.read(root.get("solver"), method, 1e-6),
                OutputSettings.read(reading));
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
