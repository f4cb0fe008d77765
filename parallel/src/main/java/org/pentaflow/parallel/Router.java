package org.pentaflow.parallel;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.BytePointer;
import org.pentaflow.core.InputException;

/**
 * A reusable plan that sends each of a rank's items to one rank, and can carry answers back. Items arrive in the order
 * of the sending ranks, and then in their own. All is collective.
 */
public final class Router {
    /** Exchanges up to this size, such as a ghost update, share two buffers that are kept. */
    private static final int KEPT_BYTES = 4 << 20;

    private static final BytePointer KEPT_NEAR = new BytePointer(KEPT_BYTES);
    private static final BytePointer KEPT_FAR = new BytePointer(KEPT_BYTES);

    private final Communicator comm;

    /** Pairs of a rank and a number of items, for the ranks that this one sends to or receives from. */
    private final int[] targets;

    private final int[] sources;
    /** Each item's place among those sent, which are sorted by destination. */
    private final int[] places;

    private final int received;
    /** The most items that any rank sends or receives. */
    private final long busiest;

    public Router(Communicator comm, int[] destinations) {
        this.comm = comm;
        int[] sentCounts = new int[comm.size()];
        for (int destination : destinations) {
            sentCounts[destination]++;
        }
        int[] next = Communicator.starts(sentCounts);
        places = new int[destinations.length];
        for (int item = 0; item < places.length; item++) {
            places[item] = next[destinations[item]]++;
        }
        int[] receivedCounts = comm.exchangeCounts(sentCounts);
        targets = neighbours(sentCounts);
        sources = neighbours(receivedCounts);
        long total = Arrays.stream(receivedCounts).asLongStream().sum();
        busiest = (long) comm.max((double) Math.max(total, places.length));
        received = (int) total;
    }

    private static int[] neighbours(int[] counts) {
        return IntStream.range(0, counts.length)
                .filter(rank -> counts[rank] > 0)
                .flatMap(rank -> IntStream.of(rank, counts[rank]))
                .toArray();
    }

    public int receivedCount() {
        return received;
    }

    public int[] send(int[] items, int width) {
        try (Buffers buffers = new Buffers(width * Integer.BYTES)) {
            IntBuffer out = buffers.near.asIntBuffer();
            for (int at = 0; at < places.length * width; at++) {
                out.put(places[at / width] * width + at % width, items[at]);
            }
            int[] arrived = new int[received * width];
            buffers.forward().asIntBuffer().get(arrived);
            return arrived;
        }
    }

    long[] send(long[] items) {
        int[] halves = new int[2 * items.length];
        Arrays.setAll(halves, at -> (int) (items[at / 2] >> (32 * (at % 2))));
        int[] arrived = send(halves, 2);
        long[] joined = new long[received];
        Arrays.setAll(joined, k -> (long) arrived[2 * k + 1] << 32 | Integer.toUnsignedLong(arrived[2 * k]));
        return joined;
    }

    public double[] send(double[] items, int width) {
        try (Buffers buffers = new Buffers(width * Double.BYTES)) {
            DoubleBuffer out = buffers.near.asDoubleBuffer();
            for (int item = 0; item < places.length; item++) {
                out.put(places[item] * width, items, item * width, width);
            }
            double[] arrived = new double[received * width];
            buffers.forward().asDoubleBuffer().get(arrived);
            return arrived;
        }
    }

    /** Takes one answer for each received item, and returns one for each of this rank's own. */
    public int[] reply(int[] answers, int width) {
        try (Buffers buffers = new Buffers(width * Integer.BYTES)) {
            buffers.far.asIntBuffer().put(answers, 0, received * width);
            IntBuffer in = buffers.backward().asIntBuffer();
            int[] result = new int[places.length * width];
            Arrays.setAll(result, at -> in.get(places[at / width] * width + at % width));
            return result;
        }
    }

    public double[] reply(double[] answers, int width) {
        try (Buffers buffers = new Buffers(width * Double.BYTES)) {
            buffers.far.asDoubleBuffer().put(answers, 0, received * width);
            DoubleBuffer in = buffers.backward().asDoubleBuffer();
            double[] result = new double[places.length * width];
            for (int item = 0; item < places.length; item++) {
                in.get(places[item] * width, result, item * width, width);
            }
            return result;
        }
    }

    /** Native memory for one exchange. That of a large one is freed at once rather than by the garbage collector. */
    private final class Buffers implements AutoCloseable {
        private final int rowBytes;
        private final boolean isLarge;
        private final BytePointer nearMemory;
        private final BytePointer farMemory;
        /** This rank's own items, and those that it receives. */
        final ByteBuffer near;

        final ByteBuffer far;

        Buffers(int rowBytes) {
            if (busiest * rowBytes >= Integer.MAX_VALUE) {
                throw new InputException("one rank's share of the mesh needs a message above 2 GiB: use more ranks");
            }
            this.rowBytes = rowBytes;
            isLarge = (long) Math.max(places.length, received) * rowBytes > KEPT_BYTES;
            nearMemory = isLarge ? new BytePointer(1L + (long) places.length * rowBytes) : KEPT_NEAR;
            farMemory = isLarge ? new BytePointer(1L + (long) received * rowBytes) : KEPT_FAR;
            near = nearMemory.asByteBuffer();
            far = farMemory.asByteBuffer();
        }

        ByteBuffer forward() {
            comm.exchange(nearMemory, targets, farMemory, sources, rowBytes);
            return far;
        }

        ByteBuffer backward() {
            comm.exchange(farMemory, sources, nearMemory, targets, rowBytes);
            return near;
        }

        @Override
        public void close() {
            if (isLarge) {
                nearMemory.close();
                farMemory.close();
            }
        }
    }
}
