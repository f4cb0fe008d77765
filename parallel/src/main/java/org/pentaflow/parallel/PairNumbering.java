package org.pentaflow.parallel;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Numbers pairs of vertices, such as edges, in lexicographic order over all ranks. A pair is packed into a long with its
 * first vertex in the high half.
 *
 * @param numbers the number of each pair that this rank gave
 */
public record PairNumbering(int[] numbers, Slices slices) {
    /** Collective. Several ranks may give the same pair. */
    public static PairNumbering of(Communicator comm, Slices vertices, long[] pairs) {
        Router router = new Router(
                comm,
                Arrays.stream(pairs)
                        .mapToInt(pair -> vertices.homeOf((int) (pair >> 32)))
                        .toArray());
        int[] halves = new int[2 * pairs.length];
        Arrays.setAll(halves, at -> (int) (pairs[at / 2] >> (at % 2 == 0 ? 32 : 0)));
        int[] arrived = router.send(halves, 2);
        long[] received = new long[arrived.length / 2];
        Arrays.setAll(received, k -> (long) arrived[2 * k] << 32 | arrived[2 * k + 1]);
        long[] sorted = received.clone();
        Arrays.sort(sorted);
        long[] distinct = IntStream.range(0, sorted.length)
                .filter(k -> k == 0 || sorted[k] != sorted[k - 1])
                .mapToLong(k -> sorted[k])
                .toArray();
        int first = (int) comm.sumBefore(distinct.length);
        int[] answers = Arrays.stream(received)
                .mapToInt(pair -> first + Arrays.binarySearch(distinct, pair))
                .toArray();
        return new PairNumbering(
                router.reply(answers, 1), new Slices(Math.toIntExact(comm.sum((long) distinct.length)), comm.size()));
    }
}
