package org.pentaflow.solver.supg;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pentaflow.core.equation.NodalField;
import org.pentaflow.core.equation.SurfaceFacet;
import org.pentaflow.core.equation.SurfaceLoad;
import org.pentaflow.core.mesh.MeshMotion;
import org.pentaflow.core.supg.NodalFunction;
import org.pentaflow.core.supg.SlabModel;
import org.pentaflow.io.results.ResultSeries;
import org.pentaflow.solver.run.Level;

/**
 * The top of a slab.
 *
 * @param duration that of the slab; 0 if it is steady
 * @param writer adds it to the results as a step
 */
record VertexLevel(
        Supg supg,
        NodalFunction function,
        double[] totals,
        SlabModel.Measured measured,
        double duration,
        ObjIntConsumer<ResultSeries> writer)
        implements Level {
    /** For a state that no slab has been solved for. */
    static final SlabModel.Measured UNMEASURED = new SlabModel.Measured(List.of(), Map.of(), new double[0], 0);

    /**
     * On the run's own mesh.
     *
     * @param more fields for the results, by slice
     */
    static VertexLevel on(
            Supg supg,
            Partition partition,
            NodalFunction function,
            double[] totals,
            SlabModel.Measured measured,
            double duration,
            Supplier<List<NodalField>> more) {
        return new VertexLevel(supg, function, totals, measured, duration, (series, step) -> {
            List<NodalField> fields = supg.equation()
                    .fields(partition.toSlice(function.state(), supg.equation().components()));
            MeshMotion motion = supg.run().setup().motion();
            series.write(
                    step,
                    function.time(),
                    Stream.concat(fields.stream(), more.get().stream()).toList(),
                    motion.isMoving() ? motion.at(supg.run().slice().coordinates(), function.time()) : null,
                    null);
        });
    }

    @Override
    public double time() {
        return function.time();
    }

    @Override
    public List<SurfaceFacet> surface(Set<Integer> labels) {
        return supg.equation().surface(function, measured.corrections(), labels);
    }

    @Override
    public SurfaceLoad load(Set<Integer> labels) {
        return new SurfaceLoad().plus(measured.loads(), labels).over(duration);
    }

    @Override
    public void write(ResultSeries series, int step) {
        writer.accept(series, step);
    }
}
