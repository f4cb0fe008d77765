package org.pentaflow.solver.run;

import org.pentaflow.core.InputException;
import org.pentaflow.core.equation.Equation;
import org.pentaflow.core.equation.Variable;
import org.pentaflow.io.hdf5.Hdf5File;
import org.pentaflow.io.results.ResultSeries;

/** The state from which a new run starts. Collective. */
public final class StartingState {
    private StartingState() {}

    /**
     * {@code [point][component]}, from the case's formulas or its earlier result.
     *
     * @param points this rank's run of those at which results are written, where they are at the start
     */
    public static double[] at(RunContext run, double[] points) {
        Equation equation = run.equation();
        int n = equation.spaceDimension();
        return run.setup().startFrom().isEmpty() ? equation.initialAt(points, n, 0) : earlier(run, points.length / n);
    }

    private static double[] earlier(RunContext run, int count) {
        int first = (int) run.comm().sumBefore(count);
        long total = run.comm().sum((long) count);
        int m = run.equation().components();
        double[] state = new double[count * m];
        try (Hdf5File file = Hdf5File.open(run.folder().initialState(), run.comm(), ResultSeries.FORMAT)) {
            for (Variable variable : run.equation().variables()) {
                if (file.rows(variable.name()) != total) {
                    throw new InputException("initial.from: "
                            + run.setup().startFrom().orElseThrow() + " is of another discretisation or degree");
                }
                double[] values = file.doubles(variable.name(), first, count);
                int width = file.width(variable.name());
                for (int point = 0; point < count; point++) {
                    System.arraycopy(values, point * width, state, point * m + variable.first(), variable.width());
                }
            }
        }
        return state;
    }
}
