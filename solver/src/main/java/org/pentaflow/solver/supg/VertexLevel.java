package org.pentaflow.solver.supg;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.equation.NodalField;
import org.pentaflow.core.equation.SurfaceFacet;
import org.pentaflow.core.equation.SurfaceLoad;
import org.pentaflow.core.supg.NodalFunction;
import org.pentaflow.core.supg.SlabModel;
import org.pentaflow.solver.run.Averages;
import org.pentaflow.solver.run.Level;
import org.pentaflow.solver.run.Shown;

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
        Map<String, int[]> marks,
        Optional<Averages> averages)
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
    public Optional<List<List<SurfaceFacet>>> meanSurfaces(Set<Integer> labels) {
        return averages.map(this::present).map(known -> {
            double[] raised = known.means();
            Vectors.add(raised, 1, known.fluctuations());
            return Stream.of(known.means(), raised)
                    .map(state -> supg.equation()
                            .surface(
                                    new NodalFunction(
                                            function.equation(),
                                            function.local(),
                                            time(),
                                            state,
                                            function.meshVelocity()),
                                    known.furtherMeans(),
                                    labels))
                    .toList();
        });
    }

    @Override
    public Optional<Shown> shown() {
        int m = supg.equation().components();
        List<NodalField> fields = new ArrayList<>();
        new TreeMap<>(marks)
                .forEach((name, own) -> fields.add(NodalField.scalar(name, sites.toSlice(sites.fromVertices(own), 1))));
        averages.ifPresent(known ->
                fields.addAll(present(known).fields(supg.equation(), values -> sites.toSlice(values, m))));
        return Optional.of(new Shown(sites.toSlice(function.state(), m), fields, sites.shownAt(time())));
    }

    private Averages present(Averages known) {
        return known.orElse(function.state(), measured.corrections(), measured.width());
    }
}
