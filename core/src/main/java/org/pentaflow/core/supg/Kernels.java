package org.pentaflow.core.supg;

import java.util.List;
import java.util.stream.IntStream;

/**
 * How kernels run.
 *
 * @param lanes the elements of a batch: 1 for the Java source as it stands, or 2, 4 or 8 for its translation
 */
public record Kernels(int lanes) {
    public static final Kernels SCALAR = new Kernels(1);

    /** The widest that this processor has. */
    public static Kernels vector() {
        return new Kernels(CompiledKernels.widestLanes());
    }

    /** All that this processor can run, the narrowest first. */
    public static List<Kernels> available() {
        return IntStream.of(1, 2, 4, 8)
                .filter(lanes -> lanes <= vector().lanes)
                .mapToObj(Kernels::new)
                .toList();
    }

    public String name() {
        return lanes == 1 ? "scalar" : "vector-" + lanes;
    }
}
