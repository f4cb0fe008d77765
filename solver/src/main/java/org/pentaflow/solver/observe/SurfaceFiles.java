package org.pentaflow.solver.observe;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pentaflow.core.equation.Equation;
import org.pentaflow.core.equation.SurfaceFacet;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.io.Folders;
import org.pentaflow.io.text.Csv;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.Funnel;
import org.pentaflow.parallel.Router;
import org.pentaflow.parallel.Slices;
import org.pentaflow.solver.run.Level;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.setup.OutputSettings;

/** surfaces/NAME-STEP.csv: a row for each facet, in an order that does not depend on the ranks. Collective. */
record SurfaceFiles(RunContext run, List<OutputSettings.Surface> surfaces) implements Observer {
    @Override
    public void addColumns(Row row) {}

    @Override
    public void write(int step, Level level) {
        for (OutputSettings.Surface surface : surfaces) {
            List<SurfaceFacet> facets = level.surface(surface.labels());
            Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
            columns.put("time", row -> level.time());
            IntStream.range(0, run.equation().spaceDimension())
                    .forEach(i -> columns.put(
                            "xyz".substring(i, i + 1), row -> facets.get(row).centre()[i]));
            columns.put("area", row -> facets.get(row).area());
            values().forEach((name, value) -> columns.put(name, row -> value.applyAsDouble(facets.get(row))));
            if (has(Equation.Load.FORCE)) {
                columns.put("y_plus", row -> facets.get(row).yPlus());
            }
            level.meanSurfaces(surface.labels()).ifPresent(means -> {
                values().forEach((name, value) -> columns.put(
                        name + "_mean", row -> value.applyAsDouble(means.get(0).get(row))));
                scalars()
                        .forEach((name, value) -> columns.put(
                                name + "_rms",
                                row -> value.applyAsDouble(means.get(1).get(row))
                                        - value.applyAsDouble(means.get(0).get(row))));
            });
            write(
                    surface,
                    step,
                    List.copyOf(columns.keySet()),
                    IntStream.range(0, facets.size())
                            .boxed()
                            .flatMapToDouble(
                                    row -> columns.values().stream().mapToDouble(column -> column.applyAsDouble(row)))
                            .toArray(),
                    facets.stream().mapToInt(SurfaceFacet::vertex).toArray());
        }
    }

    private Map<String, ToDoubleFunction<SurfaceFacet>> scalars() {
        Map<String, ToDoubleFunction<SurfaceFacet>> scalars = new LinkedHashMap<>();
        run.equation().variables().stream()
                .filter(variable -> !variable.isVector())
                .forEach(variable -> scalars.put(variable.name(), facet -> facet.state()[variable.first()]));
        return scalars;
    }

    /** Those, and the fluxes. */
    private Map<String, ToDoubleFunction<SurfaceFacet>> values() {
        Map<String, ToDoubleFunction<SurfaceFacet>> values = scalars();
        IntStream.range(0, has(Equation.Load.FORCE) ? run.equation().spaceDimension() : 0)
                .forEach(i -> values.put("shear_" + "xyz".charAt(i), facet -> facet.shear(i)));
        if (has(Equation.Load.HEAT_FLOW)) {
            values.put("heat_flux", SurfaceFacet::heatFlux);
        }
        return values;
    }

    private boolean has(Equation.Load load) {
        return run.equation().loads().stream().anyMatch(kinds -> kinds.contains(load));
    }

    /**
     * Each rank sorts and formats the rows of a range of vertices.
     *
     * @param vertices for each row a vertex, by which the rows are sorted
     */
    private void write(OutputSettings.Surface surface, int step, List<String> columns, double[] rows, int[] vertices) {
        Communicator comm = run.comm();
        int width = columns.size();
        Slices shares =
                new Slices(1 + (int) comm.max(IntStream.of(vertices).max().orElse(0)), comm.size());
        Router router =
                new Router(comm, IntStream.of(vertices).map(shares::homeOf).toArray());
        int[] keys = router.send(vertices, 1);
        double[] mine = router.send(rows, width);
        String text = IntStream.range(0, keys.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(row -> keys[row])
                        .thenComparing((a, b) ->
                                Arrays.compare(mine, a * width, (a + 1) * width, mine, b * width, (b + 1) * width)))
                .map(row -> Csv.row(Arrays.stream(mine, row * width, (row + 1) * width)
                        .boxed()
                        .toList()))
                .collect(Collectors.joining());
        Path file = run.folder().surfaces().resolve(String.format(Locale.ROOT, "%s-%06d.csv", fileName(surface), step));
        comm.onRoot(() -> {
            Folders.create(run.folder().surfaces());
            AtomicFile.writeDraft(file, Csv.row(columns).getBytes(StandardCharsets.UTF_8), true);
        });
        Funnel.toRoot(comm, text.getBytes(StandardCharsets.UTF_8), part -> AtomicFile.writeDraft(file, part, false));
        comm.onRoot(() -> AtomicFile.publish(file));
    }

    /** A name that is not safe as a file's is made so, and numbered to keep it apart from the others. */
    private String fileName(OutputSettings.Surface surface) {
        String safe = surface.name().replaceAll("[^\\p{L}\\p{N}_-]", "_");
        return safe.equals(surface.name()) ? safe : safe + "." + (surfaces.indexOf(surface) + 1);
    }
}
