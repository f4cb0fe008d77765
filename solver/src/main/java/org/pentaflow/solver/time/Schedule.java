package org.pentaflow.solver.time;

import org.pentaflow.core.equation.Notes;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.setup.TimeSettings;

/** When the slabs of a march start and end, and which have results. */
interface Schedule {
    /** Where the last slab has ended. */
    double time();

    Discretisation.Interval next();

    /**
     * Moves on past the next slab. Tells whether its top is to be a result.
     *
     * @param suitableDuration what its estimated error asks of the slab after it
     */
    boolean pass(double suitableDuration);

    /** A guess, if the slabs are automatic; but 0 only at the end. */
    int slabsLeft();

    /** For the progress line: how many there are in all, if that is known. */
    String outOf();

    default void save(Notes checkpoint) {}

    static Schedule of(RunContext run) {
        int done = run.stepsRestored();
        TimeSettings time = run.setup().time();
        return time.isAutomatic()
                ? new AutomaticSlabs(run.saved(), time, run.setup().output().times())
                : new Equal(
                        SlabTimes.from(done, run.saved().number("time", 0), time),
                        done,
                        run.setup().output().every());
    }

    /** Equal slabs, with a result after every so many. */
    final class Equal implements Schedule {
        private final SlabTimes times;
        private final int every;
        private int done;

        Equal(SlabTimes times, int done, int every) {
            this.times = times;
            this.done = done;
            this.every = every;
        }

        @Override
        public double time() {
            return times.after(done);
        }

        @Override
        public Discretisation.Interval next() {
            return new Discretisation.Interval(time(), times.after(done + 1), times.step());
        }

        @Override
        public boolean pass(double suitableDuration) {
            return ++done % every == 0;
        }

        @Override
        public int slabsLeft() {
            return Math.max(0, times.total() - done);
        }

        @Override
        public String outOf() {
            return "/" + times.total();
        }
    }
}
