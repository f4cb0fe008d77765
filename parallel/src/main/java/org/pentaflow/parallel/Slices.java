package org.pentaflow.parallel;

import java.util.stream.IntStream;

/** Rows 0 to {@code total - 1}, dealt out to the ranks in consecutive runs of nearly equal length. */
public record Slices(int total, int ranks) {
    public int first(int rank) {
        return (int) ((long) total * rank / ranks);
    }

    public int count(int rank) {
        return first(rank + 1) - first(rank);
    }

    public int homeOf(int row) {
        return (int) (((row + 1L) * ranks - 1) / total);
    }

    public IntStream rowsOf(int rank) {
        return IntStream.range(first(rank), first(rank + 1));
    }
}
