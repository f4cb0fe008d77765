package org.pentaflow.solver.run;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.Places;
import org.pentaflow.core.equation.Equation;
import org.pentaflow.core.equation.Variable;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.io.hdf5.Hdf5File;
import org.pentaflow.io.results.ResultSeries;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.Directory;
import org.pentaflow.parallel.Interpolation;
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
     */
    public static double[] at(RunContext run, double[] points) {
        Equation equation = run.equation();
        int n = equation.spaceDimension();
        if (run.setup().startFrom().isEmpty()) {
            return equation.initialAt(points, n, 0);
        }
        Communicator comm = run.comm();
        int count = points.length / n;
        try (Hdf5File step = Hdf5File.open(run.folder().initialState(), comm, ResultSeries.FORMAT)) {
            int rows = step.rows(equation.variables().get(0).name());
            if (rows == comm.sum((long) count)
                    && run.setup().bodies().isEmpty()
                    && step.text("mesh").equals(run.meshFingerprint())
                    && !step.has("cells")) {
                return read(step, equation, (int) comm.sumBefore(count), count);
            }
            if (step.has("cells")) {
                return interpolate(run, step, step, points);
            }
            try (Hdf5File mesh = Hdf5File.open(run.folder().initialMesh(), comm, ResultSeries.FORMAT)) {
                return interpolate(run, step, mesh, points);
            }
        }
    }

    private static double[] interpolate(RunContext run, Hdf5File step, Hdf5File mesh, double[] points) {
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
        double[] padded = (step.has("points") ? step : mesh).doubles("points", rows.first(rank), rows.count(rank));
        double[] own = IntStream.range(0, padded.length)
                .filter(at -> at % 3 < n)
                .mapToDouble(at -> padded[at])
                .toArray();
        int m = equation.components();
        Interpolation.Found found = new Interpolation(
                        comm,
                        n,
                        atCorners.fetch(own, n),
                        atCorners.fetch(read(step, equation, rows.first(rank), rows.count(rank)), m),
                        m)
                .at(points);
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
        for (Variable variable : equation.variables()) {
            double[] values = file.doubles(variable.name(), first, count);
            int width = file.width(variable.name());
            for (int point = 0; point < count; point++) {
                System.arraycopy(values, point * width, state, point * m + variable.first(), variable.width());
            }
        }
        return state;
    }
}
