package org.pentaflow.jobs.run;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.io.Folders;
import org.pentaflow.io.text.Csv;
import org.pentaflow.jobs.casefile.OutputSettings;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.Router;

/** surfaces/NAME-STEP.csv: a row for each facet, in an order that does not depend on the ranks. Collective. */
public record SurfaceFiles(RunContext run, List<OutputSettings.Surface> surfaces) {
    public void keepUpTo(int step) {
        run.comm()
                .onRoot(() -> Folders.list(run.folder().surfaces(), ".*-\\d{1,9}\\.csv").stream()
                        .filter(file -> Integer.parseInt(
                                        String.valueOf(file.getFileName()).replaceAll(".*-|\\.csv", ""))
                                > step)
                        .forEach(Folders::delete));
    }

    /** @param vertices for each row a vertex of the run's mesh, by which the rows are sorted */
    public void write(OutputSettings.Surface surface, int step, List<String> columns, double[] rows, int[] vertices) {
        Communicator comm = run.comm();
        int width = columns.size();
        Router router = new Router(
                comm,
                Arrays.stream(vertices).map(run.slice().vertices()::homeOf).toArray());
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
            AtomicFile.discard(file);
        });
        comm.inTurn(() -> Folders.append(AtomicFile.draftOf(file), (comm.isRoot() ? Csv.row(columns) : "") + text));
        comm.onRoot(() -> AtomicFile.publish(file));
    }

    /** A name that is not safe as a file's is made so, and numbered to keep it apart from the others. */
    private String fileName(OutputSettings.Surface surface) {
        String safe = surface.name().replaceAll("[^\\p{L}\\p{N}_-]", "_");
        return safe.equals(surface.name()) ? safe : safe + "." + (surfaces.indexOf(surface) + 1);
    }
}
