package org.pentaflow.solver.run;

import java.nio.file.Path;
import java.util.OptionalDouble;
import org.pentaflow.core.equation.DiscreteFunction;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.results.ResultSeries;
import org.pentaflow.solver.newton.NewtonDriver;
import org.pentaflow.solver.newton.Step;

/** A way to discretise any equation, in the three forms that the time strategies ask for. All is collective. */
public interface Discretisation {
    /** A solution that is being computed. */
    interface Solution extends AutoCloseable {
        Workload load();

        /** The vertices whose elements have fallen back to first order. */
        default long firstOrderVertices() {
            return 0;
        }

        /** At the last time. */
        Level top();

        /** Of the last slab or iterate. */
        Review review();

        /** What is held against an exact solution, after anything that the equations leave free has been taken from that. */
        DiscreteFunction levelledTo(Fields exact);

        /** Writes the mesh that the results share, if they do. */
        default void beginSeries(ResultSeries series) {}

        /** Adds all that the next step needs. */
        void save(Checkpoint checkpoint);

        @Override
        void close();
    }

    /** One slab after another. */
    interface Slabs extends Solution {
        /**
         * Solves the next slab, whose top then lies below the one after. If that fails, the top stays as it was.
         *
         * @param subject its name in messages
         * @throws SlabTooLong if it is automatic or has driven bodies, and may be split
         */
        Step advance(String subject, Interval interval);

        /** After that has failed: whether waves that cross cells within the slab may be the cause. */
        default boolean wavesOutranCells() {
            return false;
        }

        /** If the slabs are automatic: how long the last one should have been, by its estimated error. */
        default double suitableDuration() {
            return Double.POSITIVE_INFINITY;
        }

        /** Gives a way back to the present top. */
        Runnable bookmark();

        /**
         * The time within the next slab, if any, at which the state does not fit the equations: at the start of a run, or after a jolt. The slab is then to
         * {@link #settle} there, and go on in two pieces, as a top is shown with the help of the one below.
         */
        default OptionalDouble joltWithin(Interval interval, boolean isFirst) {
            return OptionalDouble.empty();
        }

        /** Like {@link #advance}, over so short an interval that it only makes the initial state fit the equations. */
        default Step settle(String subject, Interval interval) {
            return advance(subject, interval);
        }

        /** Over the slabs of this process, those solved twice included. */
        long unknownsSolved();
    }

    /** One system of equations, which has been posed. */
    interface OneSlab extends Solution {
        NewtonDriver driver();

        default boolean isSolved() {
            return driver().newton().hasConverged();
        }

        /** Newton's steps so far, on all meshes. */
        default int stepsDone() {
            return driver().newton().iterations();
        }

        /** How often the mesh has been adapted to the solution. */
        default int cycle() {
            return 0;
        }

        /** The finest level that the present cycle allows. */
        default int level() {
            return 0;
        }

        /** One step of Newton's method. */
        default Step iterate(String subject) {
            return driver().iterate(subject);
        }
    }

    /** One slab whose last coordinate is time. */
    interface SpaceTimeSlab extends OneSlab {
        Bounds bounds();

        Level at(double time);

        /** The initial state. */
        default Level first() {
            return at(bounds().firstTime());
        }

        void writeWhole(Path file);
    }

    /**
     * @param duration as near to {@code end - start} as round-off allows, but the same for equal slabs
     * @param isShortest whether it will not be split if it fails
     */
    record Interval(double start, double end, double duration, boolean isShortest) {
        public Interval(double start, double end, double duration) {
            this(start, end, duration, false);
        }
    }

    /** @param first the slab that comes next */
    Slabs slabs(Interval first);

    OneSlab steady();

    SpaceTimeSlab wholeMesh();
}
