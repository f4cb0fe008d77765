package org.pentaflow.solver.run;

import java.nio.file.Files;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;
import org.pentaflow.core.equation.Equation;
import org.pentaflow.core.equation.Variable;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.io.hdf5.Hdf5File;
import org.pentaflow.io.results.ResultSeries;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.Directory;
import org.pentaflow.parallel.Interpolation;
import org.pentaflow.parallel.SidedInterpolation;
import org.pentaflow.parallel.Slices;

/** The state from which a new run starts. Collective. */
public final class StartingState {
    /** Points this share of the domain's size outside the earlier mesh draw a warning. */
    private static final double FAR_OUTSIDE = 0.05;

    private StartingState() {}

    /**
     * {@code [point][component]}, from the case's formulas or its earlier result.
     *
     * @param points this rank's run of those at which results are written, where they are at the start
     * @param cells its run of the cells between them; collective
     */
    public static double[] at(RunContext run, double[] points, Supplier<int[]> cells) {
        double[] state = given(run, points, cells);
        run.equation().complete(state);
        return state;
    }

    private static double[] given(RunContext run, double[] points, Supplier<int[]> cells) {
        Equation equation = run.equation();
        int n = equation.spaceDimension();
        if (run.setup().startFrom().isEmpty()) {
            return equation.initialAt(points, n, 0);
        }
        Communicator comm = run.comm();
        int count = points.length / n;
        try (Hdf5File step = Hdf5File.open(run.folder().initialState(), comm, ResultSeries.FORMAT)) {
            int rows = step.rows(equation.variables().get(0).name());
            int first = (int) comm.sumBefore(count);
            boolean isAlike = rows == comm.sum((long) count)
                    && run.setup().bodies().isEmpty()
                    && step.text("mesh").equals(run.meshFingerprint());
            if (step.has("cells")) {
                return interpolate(run, step, step, points, cells.get());
            }
            if (!comm.any(comm.isRoot() && Files.exists(run.folder().initialMesh()))) {
                double[] atRest = run.slice().coordinates();
                if (!isAlike || comm.any(!Arrays.equals(run.setup().motion().at(atRest, 0), atRest))) {
                    throw new InputException(
                            "initial.from: " + run.setup().startFrom().orElseThrow()
                                    + " has other points than this run, and its mesh.h5 is not beside it");
                }
                return read(step, equation, first, count);
            }
            try (Hdf5File mesh = Hdf5File.open(run.folder().initialMesh(), comm, ResultSeries.FORMAT)) {
                return isAlike && !comm.any(!Arrays.equals(points, pointsOf(step, mesh, n, first, count)))
                        ? read(step, equation, first, count)
                        : interpolate(run, step, mesh, points, cells.get());
            }
        }
    }

    /** Where the earlier result's points were at its time. */
    private static double[] pointsOf(Hdf5File step, Hdf5File mesh, int n, int first, int count) {
        double[] padded = (step.has("points") ? step : mesh).doubles("points", first, count);
        return IntStream.range(0, padded.length)
                .filter(at -> at % 3 < n)
                .mapToDouble(at -> padded[at])
                .toArray();
    }

    private static double[] interpolate(RunContext run, Hdf5File step, Hdf5File mesh, double[] points, int[] ownCells) {
        Communicator comm = run.comm();
        Equation equation = run.equation();
        int n = equation.spaceDimension();
        int rank = comm.rank();
        Slices cells = new Slices(mesh.rows("cells"), comm.size());
        Slices rows = new Slices(step.rows(equation.variables().get(0).name()), comm.size());
        int[] corners = mesh.ints("cells", cells.first(rank), cells.count(rank));
        if (comm.any(IntStream.of(corners).anyMatch(corner -> corner < 0 || corner >= rows.total()))) {
            throw mesh.damaged("its cells do not fit the result's points");
        }
        Directory atCorners = new Directory(comm, rows, corners);
        double[] own = pointsOf(step, mesh, n, rows.first(rank), rows.count(rank));
        int m = equation.components();
        Interpolation earlier = new Interpolation(
                comm,
                n,
                atCorners.fetch(own, n),
                atCorners.fetch(read(step, equation, rows.first(rank), rows.count(rank)), m),
                m);
        Interpolation.Found found = SidedInterpolation.at(comm, earlier, n, points, ownCells);
        double farthest = comm.max(DoubleStream.of(found.distances()).max().orElse(0));
        Bounds bounds = run.slice().bounds(comm);
        if (farthest
                > FAR_OUTSIDE
                        * IntStream.range(0, n)
                                .mapToDouble(bounds::extent)
                                .max()
                                .orElseThrow()) {
            run.audit()
                    .warn(
                            "initial",
                            "initial.from: the mesh reaches " + Places.rounded(farthest) + " m beyond that of "
                                    + run.setup().startFrom().orElseThrow() + "; points there take the nearest values");
        }
        return found.values();
    }

    private static double[] read(Hdf5File file, Equation equation, int first, int count) {
        int m = equation.components();
        double[] state = new double[count * m];
        Arrays.fill(state, Double.NaN);
        for (Variable variable : equation.variables()) {
            if (equation.canSupply(variable) && !file.has(variable.name())) {
                continue;
            }
            double[] values = file.doubles(variable.name(), first, count);
            int width = file.width(variable.name());
            for (int point = 0; point < count; point++) {
                System.arraycopy(values, point * width, state, point * m + variable.first(), variable.width());
            }
        }
        return state;
    }
}
