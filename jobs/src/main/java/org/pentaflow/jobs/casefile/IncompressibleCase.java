package org.pentaflow.jobs.casefile;

import java.util.List;
import java.util.Optional;
import org.pentaflow.core.flow.FlowBoundary;
import org.pentaflow.core.flow.FlowFields;
import org.pentaflow.core.flow.TimeMethod;
import org.pentaflow.core.incompressible.IncompressibleProblem;
import org.pentaflow.core.mesh.MeshMotion;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;

/** A case of incompressible flow. */
public record IncompressibleCase(
        IncompressibleProblem problem,
        TimeSettings time,
        MeshMotion motion,
        FlowFields exact,
        SolverSettings solver,
        OutputSettings output)
        implements Case {
    static IncompressibleCase read(CaseReading reading) {
        Setting root = reading.root();
        Axes axes = reading.axes();
        if (axes.dimension() == 1) {
            root.get("mesh")
                    .report(
                            "incompressible flow needs 2 or 3 space dimensions and time, but the mesh has 2 dimensions in all; add mesh.extrude");
        }
        Setting fluid = root.get("fluid");
        FieldTable initial =
                new FieldTable(axes, false).vector(root.get("initial").get("u")).restByDefault();
        reading.checks().initial(initial);
        List<Optional<BoundaryTable>> patches = reading.patches(IncompressibleCase::boundary);
        FieldTable source =
                new FieldTable(axes, false).vector(root.get("source").get("momentum"));
        reading.checks().source(source);
        FieldTable exact = new FieldTable(axes, false)
                .scalar(root.get("exact").get("p"))
                .vector(root.get("exact").get("u"));
        reading.checks().exact(exact);
        IncompressibleProblem problem = new IncompressibleProblem(
                axes.dimension(),
                fluid.get("density").real(Range.POSITIVE).orElse(1.0),
                fluid.get("viscosity")
                        .required("the dynamic viscosity in Pa s")
                        .real(Range.POSITIVE)
                        .orElse(1.0),
                fluid.get("degree").whole(1, 3).orElse(1),
                initial.fields(),
                source.fields(),
                patches.stream()
                        .map(table -> table.flatMap(BoundaryTable::condition))
                        .toList());
        return new IncompressibleCase(
                problem,
                reading.time(),
                reading.motion(),
                exact.fields(),
                SolverSettings.read(root.get("solver"), TimeMethod.UST, 1e-8),
                OutputSettings.read(reading));
    }

    private static BoundaryTable boundary(String name, int order, Setting table, Axes axes) {
        Optional<FlowBoundary.Type> type =
                table.get("type").required("open, wall or slip").choice(FlowBoundary.Type.class);
        FlowBoundary.Type assumed = type.orElse(FlowBoundary.Type.OPEN);
        FieldTable values = new FieldTable(axes, assumed == FlowBoundary.Type.OPEN);
        if (assumed == FlowBoundary.Type.OPEN) {
            values.scalar(table.get("p"));
        }
        if (assumed != FlowBoundary.Type.SLIP) {
            values.vector(table.get("u"));
        }
        return new BoundaryTable(name, order, table, type, values);
    }
}
