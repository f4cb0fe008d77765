package org.pentaflow.jobs.api;

import java.nio.file.Path;
import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.pentaflow.io.results.ResultSeries;
import org.pentaflow.io.results.Snapshot;
import org.pentaflow.io.text.Json;
import org.pentaflow.io.text.NumberTable;
import org.pentaflow.solver.run.RunFolder;

/** The output folder of a run. A file that is missing or damaged gives a RuntimeException that names it. */
public final class Result {
    private final RunFolder folder;
    private final Map<String, Object> summary;

    private Result(RunFolder folder) {
        this.folder = folder;
        summary = Json.read(folder.summary());
    }

    /** Reads the folder's summary; the rest is read when asked for. */
    public static Result open(Path folder) {
        return new Result(new RunFolder(folder));
    }

    public Path folder() {
        return folder.path();
    }

    /** "finished", "interrupted" or "failed". */
    public String status() {
        return text("status");
    }

    /** Whether summary.json has this path, such as {@code errors.p.l2} or {@code probes.0.T}. */
    public boolean has(String path) {
        return find(path).isPresent();
    }

    /** A number of summary.json. */
    public double number(String path) {
        return ((Number) get(path)).doubleValue();
    }

    /** A list of numbers of summary.json. */
    public double[] numbers(String path) {
        return ((List<?>) get(path))
                .stream().mapToDouble(item -> ((Number) item).doubleValue()).toArray();
    }

    /** Any value of summary.json, as text. */
    public String text(String path) {
        return get(path).toString();
    }

    /** A column of history.csv; NaN where a row has no value. */
    public double[] history(String column) {
        NumberTable table = NumberTable.read(folder.history());
        if (!table.columns().contains(column)) {
            throw new NoSuchElementException(folder.history() + " has no column " + column);
        }
        return table.column(column);
    }

    /** The results of the series, in the order of time. Each is read from its file when the list is asked for it. */
    public List<Frame> frames() {
        List<Path> files = List.copyOf(ResultSeries.steps(folder.path()).values());
        return new AbstractList<>() {
            @Override
            public Frame get(int index) {
                return new Frame(Snapshot.read(files.get(index)));
            }

            @Override
            public int size() {
                return files.size();
            }
        };
    }

    public Frame lastFrame() {
        List<Frame> frames = frames();
        return frames.get(frames.size() - 1);
    }

    private Object get(String path) {
        return find(path).orElseThrow(() -> new NoSuchElementException(folder.summary() + " has no " + path));
    }

    private Optional<Object> find(String path) {
        Object value = summary;
        for (String key : path.split("\\.", -1)) {
            if (value instanceof List<?> list && key.matches("\\d{1,9}") && Integer.parseInt(key) < list.size()) {
                value = list.get(Integer.parseInt(key));
            } else {
                value = value instanceof Map<?, ?> object ? object.get(key) : null;
            }
        }
        return Optional.ofNullable(value);
    }
}
