package org.pentaflow.jobs.casefile;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.flow.Gas;
import org.pentaflow.core.mesh.Groups;
import org.pentaflow.jobs.settings.Setting;

/** Reads the tables of a compressible-flow case. */
final class FlowCaseReader {
    private static final int MOST_DIMENSIONS = 3;

    private FlowCaseReader() {}

    /** The result is meaningful only if no mistake was reported. Without groups, boundary names go unchecked. */
    static FlowCase read(Setting root, Axes meshAxes, @Nullable Groups groups, CaseChecks checks) {
        boolean supported = meshAxes.dimension() <= MOST_DIMENSIONS;
        if (!supported) {
            root.get("mesh").report("compressible flow needs a mesh of 1 to 3 dimensions, not " + meshAxes.dimension());
        }
        Axes axes = supported ? meshAxes : Axes.UNKNOWN;
        TimeSettings time = TimeSettings.read(root.get("time"));
        Gas gas = GasTable.read(root.get("gas"), checks);
        FieldTable initial = FieldTable.initial(root.get("initial"), axes);
        Setting boundary = root.get("boundary");
        List<BoundaryTable> tables = BoundaryTable.readAll(boundary, axes);
        List<Optional<BoundaryTable>> patches = groups != null && supported
                ? PatchConditions.assign(boundary, tables, new GroupNames(axes.dimension(), groups))
                : List.of();
        FieldTable source = FieldTable.source(root.get("source"), axes);
        FieldTable exact = FieldTable.exact(root.get("exact"), axes);
        FlowTable flow = FlowTable.read(root.get("flow"), axes);
        SolverSettings solver = SolverSettings.read(root.get("solver"), time.method());
        OutputSettings output = OutputSettings.read(root.get("output"), time.slabs(), axes, checks);

        if (supported) {
            checks.initial(initial);
            checks.boundaries(patches, time);
            checks.source(source, time);
            checks.exact(exact, time);
        }
        FlowProblem problem = new FlowProblem(
                axes.dimension(),
                time.method(),
                gas,
                flow.inverseEstimate(),
                flow.tauPerCell(),
                initial.fields(),
                source.fields(),
                patches.stream()
                        .map(table -> table.flatMap(BoundaryTable::condition))
                        .toList());
        return new FlowCase(problem, time, exact.fields(), solver, output);
    }
}
