package org.pentaflow.solver.supg;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import org.pentaflow.core.equation.NodalField;
import org.pentaflow.core.equation.SurfaceFacet;
import org.pentaflow.core.equation.SurfaceLoad;
import org.pentaflow.core.supg.NodalFunction;
import org.pentaflow.core.supg.SlabModel;
import org.pentaflow.io.results.ResultSeries;
import org.pentaflow.solver.run.Level;

/**
 * The top of a slab.
 *
 * @param duration the slab's; 0 if it is steady
 * @param marks whole numbers at each vertex of the mesh that the results are to show, by name
 */
record VertexLevel(
        Supg supg,
        Sites sites,
        NodalFunction function,
        double[] totals,
        SlabModel.Measured measured,
        double duration,
        Map<String, int[]> marks)
        implements Level {
    /** For a state that no slab has been solved for. */
    static final SlabModel.Measured UNMEASURED = new SlabModel.Measured(List.of(), Map.of(), new double[0], 0);

    @Override
    public OptionalInt meshVertices() {
        return OptionalInt.of(sites.partition().slice().vertices().total());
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
        List<NodalField> fields = new ArrayList<>(supg.equation()
                .fields(sites.toSlice(function.state(), supg.equation().components())));
        new TreeMap<>(marks)
                .forEach((name, own) -> fields.add(NodalField.scalar(name, sites.toSlice(sites.fromVertices(own), 1))));
        sites.write(series, step, time(), fields);
    }
}
