package org.pentaflow.solver.supg;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pentaflow.core.mesh.PeriodicPair;
import org.pentaflow.core.supg.Kernels;
import org.pentaflow.core.supg.NodalFunction;
import org.pentaflow.core.supg.SupgEquation;
import org.pentaflow.io.results.ResultSeries;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.setup.OutputSettings;

/** Continuous, stabilised elements. The vertices are partitioned. */
public record Supg(RunContext run, SupgEquation equation, Kernels kernels) implements Discretisation {
    @Override
    public Slabs slabs(Interval first) {
        return new March(this, run.setup().bodies().isEmpty() ? new MeshShaper(run) : new CarvingShaper(run), first);
    }

    @Override
    public OneSlab steady() {
        return new SupgSteady(this);
    }

    @Override
    public SpaceTimeSlab wholeMesh() {
        return new SupgWholeMesh(this);
    }

    /** @param state this rank's share of the first */
    SupgEquation.Run begin(double[] state) {
        OutputSettings output = run.setup().output();
        return equation.begin(
                new SupgEquation.Context(
                        run.comm(),
                        kernels,
                        run.slice().bounds(run.comm()),
                        run.slice().groups().periodic().stream()
                                .map(PeriodicPair::shift)
                                .toList(),
                        Stream.concat(
                                        output.surfaceLabels().stream(),
                                        run.setup().bodies().driven().stream()
                                                .map(body ->
                                                        run.setup().bodies().firstLabel() + body.index))
                                .collect(Collectors.toSet()),
                        output.reference(),
                        run.setup().solver().tolerance(),
                        run.saved(),
                        run.log()::say),
                state);
    }

    double[] totals(NodalFunction function) {
        return run.comm().sum(function.totals(equation));
    }

    /** The results on a mesh that adapts bring their own. */
    void writeMesh(ResultSeries series) {
        if (!run.setup().bisection().adapts()) {
            series.writeMesh(run.slice().coordinates(), run.slice().cells());
        }
    }
}
