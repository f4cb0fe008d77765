package org.pentaflow.solver.run;

import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.Places;
import org.pentaflow.core.equation.Equation;
import org.pentaflow.core.equation.NodalField;
import org.pentaflow.core.equation.Notes;
import org.pentaflow.solver.setup.OutputSettings;

/**
 * Means and fluctuations over time, at points. The top of each slab counts for the slab's duration. A point's row holds the time that it
 * covers, the means of the components, their variances, and then the means of any further values. So rows may be interpolated and saved like any field.
 *
 * @param rows empty before the first slab that counts
 */
public record Averages(int components, int width, double[] rows) {
    /** The name of their table in a checkpoint. */
    public static final String TABLE = "averages";

    public static Averages none(int components) {
        return new Averages(components, 0, new double[0]);
    }

    /** How much of a slab counts. */
    public static double weightOf(OutputSettings output, double start, double end) {
        double counted = end - Math.max(start, output.averageFrom().orElse(end));
        return counted > 1e-9 * (end - start) ? counted : 0;
    }

    /** That of the checkpoint's rows; 0 if it has none, or if they are of another start or of other surfaces. */
    public static int savedWidth(RunContext run) {
        OutputSettings output = run.setup().output();
        Notes saved = run.saved();
        boolean fits =
                saved.number("average_from", Double.NaN) == output.averageFrom().orElse(Double.NaN)
                        && saved.number("average_surfaces", 0) == surfacesKey(output);
        int width = fits ? (int) saved.number("average_width", 0) : 0;
        if (width == 0 && weightOf(output, 0, saved.number("time", 0)) > 0) {
            run.audit()
                    .warn(
                            "average_" + run.stepsRestored(),
                            "output.average: the checkpoint has no means for this start and these surfaces, so they begin at t = "
                                    + Places.number(saved.number("time", 0)));
        }
        return width;
    }

    public static void note(OutputSettings output, int width, Notes notes) {
        output.averageFrom().ifPresent(from -> {
            notes.set("average_from", from);
            notes.set("average_surfaces", surfacesKey(output));
            notes.set("average_width", width);
        });
    }

    /**
     * By Welford's rule. A point whose row is not a number starts afresh.
     *
     * @param further {@code [point][entry]}
     */
    public Averages with(double weight, double[] state, double[] further, int furtherWidth) {
        int m = components;
        int wide = 1 + 2 * m + furtherWidth;
        double[] next = wide == width ? rows.clone() : new double[state.length / m * wide];
        for (int point = 0; point < state.length / m; point++) {
            int at = point * wide;
            if (!(next[at] > 0)) {
                Arrays.fill(next, at, at + wide, 0);
            }
            next[at] += weight;
            double share = weight / next[at];
            for (int c = 0; c < m; c++) {
                double departure = state[point * m + c] - next[at + 1 + c];
                next[at + 1 + c] += share * departure;
                next[at + 1 + m + c] = (1 - share) * (next[at + 1 + m + c] + share * departure * departure);
            }
            for (int k = 0; k < furtherWidth; k++) {
                next[at + 1 + 2 * m + k] += share * (further[point * furtherWidth + k] - next[at + 1 + 2 * m + k]);
            }
        }
        return new Averages(m, wide, next);
    }

    /** At other points, to which rows of the given width are taken. */
    public Averages movedBy(BiFunction<double[], Integer, double[]> transfer) {
        return width == 0 ? this : new Averages(components, width, transfer.apply(rows, width));
    }

    /** Before any slab counts, the present state stands for the mean. */
    public Averages orElse(double[] state, double[] further, int furtherWidth) {
        return width > 0 ? this : with(1, state, further, furtherWidth);
    }

    public double[] means() {
        return columns(1, components);
    }

    /** Root mean squares. */
    public double[] fluctuations() {
        return DoubleStream.of(columns(1 + components, components))
                .map(variance -> Math.sqrt(Math.max(0, variance)))
                .toArray();
    }

    public double[] furtherMeans() {
        return columns(1 + 2 * components, width - 1 - 2 * components);
    }

    /** @param toSlice takes values with all components at the points to where the results have them */
    public List<NodalField> fields(Equation equation, UnaryOperator<double[]> toSlice) {
        double[] means = toSlice.apply(means());
        double[] fluctuations = toSlice.apply(fluctuations());
        return equation.variables().stream()
                .flatMap(variable -> Stream.of(
                        variable.fieldOf(means, components).named(variable.name() + "_mean"),
                        variable.fieldOf(fluctuations, components).named(variable.name() + "_rms")))
                .toList();
    }

    private double[] columns(int first, int count) {
        return IntStream.range(0, rows.length / width * count)
                .mapToDouble(at -> rows[at / count * width + first + at % count])
                .toArray();
    }

    private static int surfacesKey(OutputSettings output) {
        return List.copyOf(new TreeSet<>(output.surfaceLabels())).hashCode();
    }
}
