package org.pentaflow.cluster;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * How to start one rank. The script bin/pentaflow-rank holds the JVM's options and environment.
 *
 * @param home the installation, which holds bin/ and lib/
 */
public record RankCommand(Path home, long heapBytes, String mainClass, List<String> arguments) {
    /** The rest is for PETSc's matrix, its factors and the Krylov vectors, which lie outside the heap. */
    private static final double HEAP_SHARE = 0.6;

    private static final long SMALLEST_HEAP = 128L << 20;

    /** A cap for each rank's heap, which grows only as it is used. */
    public static long heapFor(long memoryBytes, int ranks) {
        return Math.max(SMALLEST_HEAP, (long) (HEAP_SHARE * memoryBytes / ranks));
    }

    public List<String> words() {
        List<String> words = new ArrayList<>(
                List.of(home.resolve("bin/pentaflow-rank").toString(), (heapBytes >> 20) + "m", mainClass));
        words.addAll(arguments);
        return words;
    }
}
