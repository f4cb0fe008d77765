package org.pentaflow.core.incompressible;

import com.carrotsearch.hppc.DoubleArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.mesh.SimplexMesh;

/** The stretches of time that no cell's duration links to the next: the layers of an extruded mesh, or all of another. */
record TimeIntervals(double[] starts, double[] ends) {
    /** Collective. */
    static TimeIntervals of(Ensemble ranks, SimplexMesh mesh) {
        double[] own = merge(IntStream.range(0, mesh.cellCount()).mapToObj(cell -> span(mesh, cell)));
        double[] all = ranks.concatenate(own);
        double[] merged =
                merge(IntStream.range(0, all.length / 2).mapToObj(k -> Arrays.copyOfRange(all, 2 * k, 2 * k + 2)));
        return new TimeIntervals(
                IntStream.range(0, merged.length / 2)
                        .mapToDouble(k -> merged[2 * k])
                        .toArray(),
                IntStream.range(0, merged.length / 2)
                        .mapToDouble(k -> merged[2 * k + 1])
                        .toArray());
    }

    int count() {
        return starts.length;
    }

    int holding(SimplexMesh mesh, int cell) {
        double[] span = span(mesh, cell);
        int found = Arrays.binarySearch(starts, (span[0] + span[1]) / 2);
        return found >= 0 ? found : -found - 2;
    }

    /** From -1 at the interval's start to 1 at its end. */
    double local(int interval, double time) {
        return 2 * (time - starts[interval]) / (ends[interval] - starts[interval]) - 1;
    }

    private static double[] span(SimplexMesh mesh, int cell) {
        DoubleSummaryStatistics times = IntStream.range(0, mesh.corners())
                .mapToDouble(a -> mesh.coordinates()[(mesh.vertex(cell, a) + 1) * mesh.dimension() - 1])
                .summaryStatistics();
        return new double[] {times.getMin(), times.getMax()};
    }

    /** Starts and ends in turn. Spans that overlap by no more than round-off stay apart. */
    private static double[] merge(Stream<double[]> spans) {
        DoubleArrayList merged = new DoubleArrayList();
        spans.sorted(Comparator.comparingDouble(span -> span[0])).forEachOrdered(span -> {
            int last = merged.size() - 1;
            if (last > 0 && span[0] < merged.get(last) - 1e-9 * (span[1] - span[0])) {
                merged.set(last, Math.max(merged.get(last), span[1]));
            } else {
                merged.add(span);
            }
        });
        return merged.toArray();
    }
}
