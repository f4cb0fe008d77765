package org.pentaflow.jobs.picture;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** The scale of a chart's axis. On a logarithmic one, {@code low} and {@code high} are exponents. */
record Axis(double low, double high, boolean logarithmic) {
    private static final int MOST_TICKS = 7;

    static Axis around(DoubleStream values, boolean logarithmic) {
        DoubleSummaryStatistics range = values.map(value -> logarithmic ? Math.log10(value) : value)
                .filter(Double::isFinite)
                .summaryStatistics();
        if (range.getCount() == 0) {
            return new Axis(0, 1, logarithmic);
        }
        double span = range.getMax() - range.getMin();
        double size = Math.max(Math.abs(range.getMax()), Math.abs(range.getMin()));
        double margin = Math.max(0.04 * span, logarithmic ? 0.1 : size > 0 ? 1e-4 * size : 1);
        return new Axis(range.getMin() - margin, range.getMax() + margin, logarithmic);
    }

    /** From 0 at the low end to 1 at the high; not finite for a value that cannot be shown. */
    double share(double value) {
        return ((logarithmic ? Math.log10(value) : value) - low) / (high - low);
    }

    /** Round values within the range. */
    double[] ticks() {
        double step = Math.pow(10, Math.floor(Math.log10((high - low) / MOST_TICKS)));
        for (int k = 0; (high - low) / step > MOST_TICKS; k++) {
            step *= k % 3 == 1 ? 2.5 : 2;
        }
        double spacing = logarithmic ? Math.max(1, step) : step;
        double[] multiples = logarithmic && high - low < 2.5 ? new double[] {1, 2, 5} : new double[] {1};
        return LongStream.rangeClosed((long) Math.floor(low / spacing), (long) Math.ceil(high / spacing))
                .mapToDouble(k -> k * spacing)
                .flatMap(at ->
                        DoubleStream.of(multiples).map(multiple -> multiple * (logarithmic ? Math.pow(10, at) : at)))
                .filter(value -> share(value) >= 0 && share(value) <= 1)
                .toArray();
    }
}
