package org.pentaflow.jobs.flow;

import com.carrotsearch.hppc.DoubleArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.Timings;
import org.pentaflow.core.flow.FlowLevel;
import org.pentaflow.core.flow.FluxCorrections;
import org.pentaflow.core.flow.SurfaceFacet;
import org.pentaflow.core.flow.SurfaceLoad;
import org.pentaflow.core.mesh.MeshMotion;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.results.NodalField;
import org.pentaflow.io.results.ResultSeries;
import org.pentaflow.io.text.Json;
import org.pentaflow.jobs.casefile.OutputSettings;
import org.pentaflow.jobs.run.History;
import org.pentaflow.jobs.run.Partition;
import org.pentaflow.jobs.run.RunContext;
import org.pentaflow.jobs.run.SurfaceColumns;
import org.pentaflow.jobs.run.SurfaceFiles;

/** What a flow run writes of the flow at one time. Collective. */
final class FlowOutput {
    final ResultSeries series;
    private final FlowContext context;
    private final RunContext run;
    final Measurements measurements;
    final FlowAudit audit;
    private final SurfaceFiles surfaceFiles;
    final double startMass;

    FlowOutput(FlowContext context, FlowLevel first) {
        this.context = context;
        run = context.run();
        measurements = new Measurements(run.comm(), context.flow());
        audit = new FlowAudit(context);
        startMass = run.restored().map(saved -> saved.number("start_mass")).orElseGet(() -> measurements.mass(first));
        series = run.series(context.problem().spaceDimension());
        surfaceFiles = new SurfaceFiles(run, context.flow().output().surfaces());
    }

    /** For a series on the run's own mesh. */
    void beginSeries(int lastKept) {
        run.timings().enter(Timings.Phase.IO);
        series.writeMesh(run.slice().coordinates(), run.slice().cells());
        keepUpTo(lastKept);
    }

    void keepUpTo(int step) {
        series.keepUpTo(step);
        surfaceFiles.keepUpTo(step);
    }

    void save(Checkpoint checkpoint) {
        checkpoint.set("start_mass", startMass);
        audit.save(checkpoint);
    }

    /**
     * @param totals the mass and the energy
     * @param ownLoads this rank's part of each surface's
     */
    void writeHistory(
            Map<String, Object> row,
            FlowLevel level,
            double[] totals,
            Function<OutputSettings.Surface, SurfaceLoad> ownLoads) {
        run.timings().enter(Timings.Phase.IO);
        int n = context.problem().spaceDimension();
        row.put("mass", totals[0]);
        row.put("energy", totals[1]);
        History.addProbes(row, measurements.probes(level), n);
        Map<String, SurfaceLoad> loads =
                SurfaceColumns.sum(run.comm(), context.flow().output(), ownLoads);
        loads.forEach((name, load) -> {
            SurfaceColumns.addForce(row, name, load, n);
            row.put(name + ".heat_flow", load.heatFlow());
            row.put(name + ".mass_flow", load.massFlow());
        });
        loads.forEach((name, load) -> {
            SurfaceColumns.addTorque(row, name, load, n);
            SurfaceColumns.addCoefficients(
                    row, name, load, n, context.flow().output().reference());
        });
        run.history().append(row);
    }

    /** @param more fields by slice */
    void writeResult(
            int step, Partition partition, FlowLevel level, FluxCorrections corrections, List<NodalField> more) {
        writeSurfaces(step, level, corrections);
        List<NodalField> fields = FlowResults.fields(
                context.problem().gas(),
                context.problem().spaceDimension(),
                partition.toSlice(level.state(), level.components()));
        MeshMotion motion = context.flow().motion();
        series.write(
                step,
                level.time(),
                Stream.concat(fields.stream(), more.stream()).toList(),
                motion.isMoving() ? motion.at(run.slice().coordinates(), level.time()) : null,
                null);
    }

    void writeSurfaces(int step, FlowLevel level, FluxCorrections corrections) {
        int n = context.problem().spaceDimension();
        List<String> axes = List.of("x", "y", "z").subList(0, n);
        List<String> columns = Stream.of(
                        List.of("time"),
                        axes,
                        List.of("area", "p", "T"),
                        axes.stream().map(axis -> "shear_" + axis).toList(),
                        List.of("heat_flux"))
                .flatMap(List::stream)
                .toList();
        for (OutputSettings.Surface surface : context.flow().output().surfaces()) {
            List<SurfaceFacet> facets = SurfaceFacet.of(level, corrections, context.problem(), surface.labels());
            DoubleArrayList rows = new DoubleArrayList();
            for (SurfaceFacet facet : facets) {
                rows.add(level.time());
                rows.add(facet.centre());
                rows.add(facet.area(), facet.pressure(), facet.temperature());
                IntStream.range(0, n).mapToDouble(facet::shear).forEach(rows::add);
                rows.add(facet.heatFlux());
            }
            surfaceFiles.write(
                    surface,
                    step,
                    columns,
                    rows.toArray(),
                    facets.stream().mapToInt(SurfaceFacet::lowestVertex).toArray());
        }
    }

    Map<String, Object> summary(int slabsDone, FlowLevel level) {
        List<double[]> values = measurements.probes(level);
        int last = level.components() - 1;
        List<Map<String, Object>> probes = IntStream.range(0, values.size())
                .mapToObj(k -> Json.object(
                        "at",
                        context.flow().output().probes().get(k),
                        "p",
                        values.get(k)[0],
                        "u",
                        Arrays.copyOfRange(values.get(k), 1, last),
                        "T",
                        values.get(k)[last]))
                .toList();
        Map<String, Object> summary = Json.object(
                "slabs_done",
                slabsDone,
                "time",
                level.time(),
                "mass",
                Json.object("start", startMass, "end", measurements.mass(level)),
                "probes",
                probes);
        if (!context.flow().exact().isEmpty()) {
            summary.put("errors", measurements.errors(level));
        }
        return summary;
    }
}
