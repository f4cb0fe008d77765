package org.pentaflow.cluster;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * How to start one rank. The script bin/pentaflow-rank holds the JVM's options and environment.
 *
 * @param home the installation, which holds bin/ and lib/
 */
public record RankCommand(
        Path home, long heapBytes, List<String> javaOptions, String mainClass, List<String> arguments) {
    /** The rest is for PETSc's matrix, its factors and the Krylov vectors, which lie outside the heap. */
    private static final double HEAP_SHARE = 0.6;

    private static final long SMALLEST_HEAP = 128L << 20;

    /** The heap with which bin/pentaflow-rank starts a JVM. */
    public static final int LEAST_MEBIBYTES = 64;

    /** For ranks whose kernels are compiled: the optimising JIT would cost more than it gains, on cores that are all busy. */
    public static final List<String> QUICK_JIT = List.of("-XX:TieredStopAtLevel=1");

    /** A cap for each rank's heap, which grows only as it is used. */
    public static long heapFor(long memoryBytes, int ranks) {
        return Math.max(SMALLEST_HEAP, (long) (HEAP_SHARE * memoryBytes / ranks));
    }

    public List<String> words() {
        List<String> words =
                new ArrayList<>(List.of(home.resolve("bin/pentaflow-rank").toString(), (heapBytes >> 20) + "m"));
        words.addAll(javaOptions);
        words.add(mainClass);
        words.addAll(arguments);
        return words;
    }
}
