package org.pentaflow.solver.observe;

import com.carrotsearch.hppc.DoubleArrayList;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.equation.Equation;
import org.pentaflow.core.equation.SurfaceFacet;
import org.pentaflow.core.equation.Variable;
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
    public void keepUpTo(int step) {
        run.comm()
                .onRoot(() -> Folders.list(run.folder().surfaces(), ".*-\\d{1,9}\\.csv").stream()
                        .filter(file -> Integer.parseInt(
                                        String.valueOf(file.getFileName()).replaceAll(".*-|\\.csv", ""))
                                > step)
                        .forEach(Folders::delete));
    }

    @Override
    public void write(int step, Level level) {
        Equation equation = run.equation();
        List<Equation.Load> loads =
                equation.loads().stream().flatMap(List::stream).toList();
        List<Variable> scalars = equation.variables().stream()
                .filter(variable -> !variable.isVector())
                .toList();
        List<String> axes = List.of("x", "y", "z").subList(0, equation.spaceDimension());
        int shears = loads.contains(Equation.Load.FORCE) ? axes.size() : 0;
        boolean withHeat = loads.contains(Equation.Load.HEAT_FLOW);
        List<String> columns = Stream.of(
                        Stream.of("time"),
                        axes.stream(),
                        Stream.of("area"),
                        scalars.stream().map(Variable::name),
                        axes.stream().limit(shears).map(axis -> "shear_" + axis),
                        Stream.of("heat_flux").filter(name -> withHeat),
                        Stream.of("y_plus").filter(name -> shears > 0))
                .flatMap(part -> part)
                .toList();
        for (OutputSettings.Surface surface : surfaces) {
            List<SurfaceFacet> facets = level.surface(surface.labels());
            DoubleArrayList rows = new DoubleArrayList();
            for (SurfaceFacet facet : facets) {
                rows.add(level.time());
                rows.add(facet.centre());
                rows.add(facet.area());
                scalars.forEach(variable -> rows.add(facet.state()[variable.first()]));
                IntStream.range(0, shears).mapToDouble(facet::shear).forEach(rows::add);
                if (withHeat) {
                    rows.add(facet.heatFlux());
                }
                if (shears > 0) {
                    rows.add(facet.yPlus());
                }
            }
            write(
                    surface,
                    step,
                    columns,
                    rows.toArray(),
                    facets.stream().mapToInt(SurfaceFacet::vertex).toArray());
        }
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
