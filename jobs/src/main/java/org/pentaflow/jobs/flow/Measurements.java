package org.pentaflow.jobs.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.flow.FlowFields;
import org.pentaflow.core.flow.FlowLevel;
import org.pentaflow.core.flow.FluxCorrections;
import org.pentaflow.core.flow.SurfaceFacet;
import org.pentaflow.core.flow.SurfaceLoad;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.PointInCell;
import org.pentaflow.io.text.Json;
import org.pentaflow.jobs.casefile.FlowCase;
import org.pentaflow.jobs.casefile.OutputSettings;
import org.pentaflow.parallel.Communicator;

/** Values of the flow at one time, over all ranks. Collective. */
final class Measurements {
    private final Communicator comm;
    private final FlowCase flow;
    private final List<Optional<PointInCell>> probeCells = new ArrayList<>();
    private @Nullable LocalMesh probedMesh;

    Measurements(Communicator comm, FlowCase flow) {
        this.comm = comm;
        this.flow = flow;
    }

    double mass(FlowLevel level) {
        return totals(level)[0];
    }

    double[] totals(FlowLevel level) {
        return comm.sum(level.totals(flow.problem().gas()));
    }

    /** Y at each probe; NaN where the domain has moved away from it. */
    @SuppressWarnings("ReferenceEquality")
    List<double[]> probes(FlowLevel level) {
        if (level.local() != probedMesh) {
            probedMesh = level.local();
            probeCells.clear();
            flow.output()
                    .probes()
                    .forEach(point ->
                            probeCells.add(PointInCell.find(level.local().mesh(), point)));
        }
        // Every rank that holds the point gives the same value, so the mean over them serves.
        int m = level.components();
        double[] local = new double[probeCells.size() * (m + 1)];
        for (int probe = 0; probe < probeCells.size(); probe++) {
            int at = probe * (m + 1);
            probeCells.get(probe).ifPresent(place -> {
                System.arraycopy(level.valueAt(place.cell(), place.barycentric()), 0, local, at, m);
                local[at + m] = 1;
            });
        }
        double[] sums = comm.sum(local);
        return IntStream.range(0, probeCells.size())
                .map(probe -> probe * (m + 1))
                .mapToObj(at -> Arrays.stream(sums, at, at + m)
                        .map(sum -> sum / sums[at + m])
                        .toArray())
                .toList();
    }

    /** This rank's part of the load on a surface at one time. */
    SurfaceLoad loadAt(FlowLevel level, FluxCorrections corrections, OutputSettings.Surface surface) {
        SurfaceLoad load = new SurfaceLoad();
        SurfaceFacet.of(level, corrections, flow.problem(), surface.labels())
                .forEach(facet -> facet.addTo(load, flow.output().reference()));
        return load;
    }

    /** The L2 and nodal errors of those among p, u and T that have an exact solution. */
    Map<String, Object> errors(FlowLevel level) {
        FlowFields exact = flow.exact();
        int last = level.components() - 1;
        double[] squares = comm.sum(level.squaredErrors(exact));
        double[] largest = comm.max(level.largestErrors(exact));
        Map<String, Object> errors = new LinkedHashMap<>();
        if (exact.has(0)) {
            errors.put("p", Json.object("l2", Math.sqrt(squares[0]), "max", largest[0]));
        }
        if (exact.has(1)) {
            errors.put(
                    "u",
                    Json.object("l2", Math.sqrt(Arrays.stream(squares, 1, last).sum()), "max", largest[1]));
        }
        if (exact.has(last)) {
            errors.put("T", Json.object("l2", Math.sqrt(squares[last]), "max", largest[2]));
        }
        return errors;
    }
}
