package org.pentaflow.core.liquid;

import com.carrotsearch.hppc.DoubleArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.mesh.SimplexMesh;

/** The stretches of time that no cell's duration links to the next: the layers of an extruded mesh, or all of another. */
public record TimeIntervals(double[] starts, double[] ends) {
    /** Collective. */
    public static TimeIntervals of(Ensemble ranks, SimplexMesh mesh) {
        return of(ranks, mesh.coordinates(), mesh.dimension(), mesh.cells(), mesh.corners());
    }

    /** Collective. For elements of any kind, whose nodes have time as their last coordinate. */
    public static TimeIntervals of(Ensemble ranks, double[] coordinates, int axes, int[] elements, int nodes) {
        double[] own = merge(IntStream.range(0, elements.length / nodes)
                .mapToObj(element -> span(coordinates, axes, elements, element * nodes, nodes)));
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

    public int count() {
        return starts.length;
    }

    public int holding(SimplexMesh mesh, int cell) {
        double[] span = span(mesh.coordinates(), mesh.dimension(), mesh.cells(), cell * mesh.corners(), mesh.corners());
        return holding((span[0] + span[1]) / 2);
    }

    public int holding(double time) {
        int found = Arrays.binarySearch(starts, time);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }

    /** From -1 at the interval's start to 1 at its end. */
    public double local(int interval, double time) {
        return 2 * (time - starts[interval]) / (ends[interval] - starts[interval]) - 1;
    }

    private static double[] span(double[] coordinates, int axes, int[] elements, int first, int nodes) {
        DoubleSummaryStatistics times = new DoubleSummaryStatistics();
        for (int a = 0; a < nodes; a++) {
            times.accept(coordinates[(elements[first + a] + 1) * axes - 1]);
        }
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
