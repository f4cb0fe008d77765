package org.pentaflow.jobs.run;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.text.Json;

/** One rank's share of a run of any equations, step by step. It writes its own results. All is collective. */
public interface Simulation extends AutoCloseable {
    /** @param reduction the residual as a share of the first */
    record Step(int newtonIterations, int linearIterations, double reduction) {
        private static final Pattern DESCRIPTION =
                Pattern.compile("Newton (\\d{1,9})  GMRES (\\d{1,9})  residual (\\d\\.\\de[-+]\\d+)");

        /** The step that a line of the log describes. */
        public static Optional<Step> parse(String line) {
            return DESCRIPTION
                    .matcher(line)
                    .results()
                    .findFirst()
                    .map(parts -> new Step(
                            Integer.parseInt(parts.group(1)),
                            Integer.parseInt(parts.group(2)),
                            Double.parseDouble(parts.group(3))));
        }

        public String describe() {
            return String.format(
                    Locale.ROOT, "Newton %d  GMRES %d  residual %.1e", newtonIterations, linearIterations, reduction);
        }

        /** The columns with which every row of the history starts. */
        public Map<String, Object> historyRow(int slab, double time, long unknowns) {
            return Json.object(
                    "slab",
                    slab,
                    "time",
                    time,
                    "newton_iterations",
                    newtonIterations,
                    "linear_iterations",
                    linearIterations,
                    "residual",
                    reduction,
                    "unknowns",
                    unknowns);
        }
    }

    /** @throws NoConvergence if the step fails */
    Step advance();

    boolean isDone();

    /** A step is a slab, or in a run with only one, a Newton iteration or a cycle of refinement. */
    int stepsDone();

    default OptionalInt stepsLeft() {
        return OptionalInt.empty();
    }

    /** Whether each step is worth a checkpoint, unless the case says otherwise. */
    default boolean savesEveryStep() {
        return false;
    }

    /** How the progress line starts. */
    String position();

    Load load();

    /** Writes the last results. */
    void finish();

    /** The keys of summary.json that depend on the equations. */
    Map<String, Object> summary();

    /** Adds all that the next step needs. */
    void save(Checkpoint checkpoint);

    @Override
    void close();
}
