package org.pentaflow.jobs.dg;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.Timings;
import org.pentaflow.core.heat.ErrorIndicator;
import org.pentaflow.core.refine.RefinementRule;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.results.NodalField;
import org.pentaflow.io.text.Json;
import org.pentaflow.jobs.casefile.HeatCase;
import org.pentaflow.jobs.run.Load;
import org.pentaflow.jobs.run.RunContext;
import org.pentaflow.jobs.run.Simulation;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.MeshSlice;
import org.pentaflow.parallel.RefinableMesh;
import org.pentaflow.parallel.Slices;

/** The heat equation: one solve, or cycles of solving, estimating, marking and refining. */
public final class HeatRun implements Simulation {
    /** A cycle that the budget lets add less than this share of the cells is not worth its solve. */
    private static final double LEAST_GROWTH = 0.02;

    private final RunContext run;
    private final Communicator comm;
    private final HeatCase setup;
    private HeatSolution solution;
    private int cycles;
    /** The mesh of the next cycle; empty after the last. */
    private Optional<RefinableMesh> next = Optional.empty();

    private Map<String, Object> figures = Map.of();

    /** @param sortCorners whether the mesh's corners are not already in the order of Freudenthal's rule */
    public HeatRun(RunContext run, HeatCase setup, boolean sortCorners) {
        this.run = run;
        this.setup = setup;
        comm = run.comm();
        solution = new HeatSolution(
                run, setup, run.restored().map(this::savedMesh).orElseGet(() -> firstMesh(sortCorners)));
        cycles = run.restored().map(saved -> (int) saved.number("steps")).orElse(0);
        if (cycles > 0) {
            double[] state = solution.domain.partition.fromSlice(
                    run.restored().orElseThrow().table("state"), solution.domain.space.blockSize());
            System.arraycopy(state, 0, solution.state, 0, state.length);
            assess();
        }
    }

    @Override
    public Step advance() {
        HeatSolution fresh =
                next.map(mesh -> new HeatSolution(run, setup, mesh)).orElse(solution);
        Step step = fresh.solve("cycle " + (cycles + 1));
        solution = fresh;
        cycles++;
        assess();
        Map<String, Object> row =
                step.historyRow(cycles, solution.domain.geometry.bounds().lastTime(), solution.unknowns);
        row.put("cells", solution.domain.cellCount());
        figures.forEach((key, value) -> row.put(key.equals("estimate") ? key : "error." + key, value));
        run.history().append(row);
        return step;
    }

    @Override
    public boolean isDone() {
        return cycles > 0 && next.isEmpty();
    }

    @Override
    public int stepsDone() {
        return cycles;
    }

    @Override
    public String position() {
        return String.format(Locale.ROOT, "cycle %d  %,d unknowns", cycles, solution.unknowns)
                + (figures.get("estimate") instanceof Double estimate
                        ? String.format(Locale.ROOT, "  estimate %.2e", estimate)
                        : "");
    }

    @Override
    public boolean savesEveryStep() {
        return true;
    }

    @Override
    public Load load() {
        return solution.domain.load(solution.unknowns);
    }

    @Override
    public void finish() {
        solution.domain.writeResults(solution.state, setup.output(), HeatRun::fields);
    }

    @Override
    public Map<String, Object> summary() {
        solution.domain.takeExtremes(solution.state, HeatRun::fields);
        double end = solution.domain.geometry.bounds().lastTime();
        List<double[]> points = setup.output().probes();
        List<double[]> values = solution.domain.probes(solution.state, points, end);
        Map<String, Object> summary = Json.object(
                "slabs_done",
                Math.min(1, cycles),
                "time",
                end,
                "cycles",
                cycles,
                "probes",
                IntStream.range(0, points.size())
                        .mapToObj(k -> Json.object("at", points.get(k), "u", values.get(k)[0]))
                        .toList());
        Map<String, Object> errors = new LinkedHashMap<>(figures);
        Optional.ofNullable(errors.remove("estimate")).ifPresent(estimate -> summary.put("estimate", estimate));
        if (!errors.isEmpty()) {
            summary.put("errors", Json.object("u", errors));
        }
        return summary;
    }

    @Override
    public void save(Checkpoint checkpoint) {
        RefinableMesh mesh = solution.domain.mesh;
        MeshSlice slice = mesh.slice();
        int size = solution.domain.space.blockSize();
        checkpoint.put("state", solution.domain.partition.toSlice(solution.state, size), size);
        checkpoint.put("coordinates", slice.coordinates(), slice.dimension());
        checkpoint.put("cells", slice.cells(), slice.corners());
        checkpoint.put("facet_labels", slice.facetLabels(), slice.corners());
        checkpoint.put("vertex_origins", mesh.origins(), RefinableMesh.ORIGIN_WIDTH);
    }

    @Override
    public void close() {}

    private static List<NodalField> fields(double[] values) {
        return List.of(NodalField.scalar("u", values));
    }

    /** Any motion is applied first, as a hanging vertex must lie on its neighbour's flat facet. */
    private RefinableMesh firstMesh(boolean sortCorners) {
        MeshSlice slice = run.slice().movedTo(setup.motion().inTime(run.slice().coordinates(), 0));
        return RefinableMesh.of(comm, sortCorners ? slice.withSortedCorners() : slice);
    }

    private RefinableMesh savedMesh(Checkpoint saved) {
        int d = run.slice().dimension();
        double[] coordinates = saved.table("coordinates");
        int[] cells = saved.wholeTable("cells");
        return new RefinableMesh(
                new MeshSlice(
                        d,
                        slices(coordinates.length / d),
                        coordinates,
                        slices(cells.length / (d + 1)),
                        cells,
                        saved.wholeTable("facet_labels"),
                        run.slice().groups()),
                saved.wholeTable("vertex_origins"));
    }

    private Slices slices(long ownRows) {
        return new Slices((int) comm.sum(ownRows), comm.size());
    }

    /** Measures the solution, and refines its mesh if there is to be another cycle. */
    private void assess() {
        run.timings().enter(Timings.Phase.IO);
        figures = setup.exact().isEmpty()
                ? new LinkedHashMap<>()
                : solution.domain.errors(solution.state, setup.exact(), 0, 1);
        run.timings().enter(Timings.Phase.SETUP);
        next = setup.adaptivity().flatMap(this::refine);
    }

    private Optional<RefinableMesh> refine(HeatCase.Adaptivity settings) {
        DgDomain domain = solution.domain;
        double[] squares = domain.partition.toSlice(
                ErrorIndicator.squaredErrors(domain.space, setup.problem(), solution.state), 1);
        double estimate = Math.sqrt(comm.sum(DoubleStream.of(squares).sum()));
        figures.put("estimate", estimate);
        // Every node of a new cell is counted as free, so the budget is never passed.
        int size = domain.space.blockSize();
        int children = 1 << domain.space.dimension();
        double room = (double) (settings.mostUnknowns() - solution.unknowns) / (size * children);
        if (!(estimate > settings.tolerance())
                || cycles >= settings.mostCycles()
                || room * children < LEAST_GROWTH * domain.cellCount()) {
            return Optional.empty();
        }
        IntPredicate marked = Marking.choose(comm, squares, settings.fraction(), room);
        return comm.any(IntStream.range(0, squares.length).anyMatch(marked))
                ? Optional.of(domain.mesh.refine(comm, RefinementRule.FREUDENTHAL, marked))
                : Optional.empty();
    }
}
