package org.pentaflow.parallel;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import mpi.MPI;
import mpi.Op;
import mpjdev.natmpjdev.Intracomm;
import mpjdev.natmpjdev.MPJDev;
import org.bytedeco.javacpp.BytePointer;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.InputException;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Meeting;
import org.pentaflow.parallel.petsc.Petsc;

/**
 * All ranks of the job, and the only class that calls MPJ Express. Every method but {@link #abort} and the queries is
 * collective. Call them from one thread.
 */
public final class Communicator implements Ensemble {
    static final int BAD_INPUT = 2;
    private static final int INTERNAL_FAULT = 70;

    private final int rank = MPI.COMM_WORLD.Rank();
    private final int size = MPI.COMM_WORLD.Size();
    /** MPJ's byte-buffer layer. Its array layer copies much more. */
    private final Intracomm raw = new Intracomm(MPJDev.WORLD);

    private Communicator() {}

    /** Starts MPI and PETSc, once in the life of a JVM. An uncaught exception then ends all ranks. */
    public static Communicator start(List<String> petscOptions) {

        MPI.Init(new String[] {"0", "0", "native"});
        Communicator comm = new Communicator();
        petscOptions.forEach(Petsc::glueAddArgument);
        Thread.setDefaultUncaughtExceptionHandler((thread, error) -> {
            try {
                System.err.println("pentaflow: internal fault on rank " + comm.rank + ":");
                error.printStackTrace(System.err);
            } finally {
                comm.abort(INTERNAL_FAULT);
            }
        });
        if (Petsc.glueStart() != 0) {
            MPI.Finalize();
            throw new InputException("PETSc refused its options: " + Petsc.glueLastError());
        }
        return comm;
    }

    /** Adds variables that MPI reads as it starts to this process's environment, unless they are set. */
    public static void configure(Map<String, String> variables) {
        variables.forEach(Petsc::glueSetVariable);
    }

    public void stop() {
        Petsc.check(Petsc.PetscFinalize());
        MPI.Finalize();
    }

    /** Ends all ranks at once. MPJ's own Abort does nothing. */
    public void abort(int exitCode) {
        if (size == 1) {
            Runtime.getRuntime().halt(exitCode);
        }
        Petsc.MPI_Abort(handle(), exitCode);
    }

    public int rank() {
        return rank;
    }

    public int size() {
        return size;
    }

    public boolean isRoot() {
        return rank == 0;
    }

    /** The MPI_Comm, for PETSc and HDF5. */
    public long handle() {
        return MPJDev.WORLD.getHandle();
    }

    public static String mpiVersion() {
        return Petsc.glueMpiVersion().split("[,\n]", -1)[0];
    }

    /** The layer that Open MPI has chosen for messages; empty with another MPI. */
    public static String messageLayer() {
        return Petsc.glueMessageLayer();
    }

    /** From the name of its jar, as MPJ Express has no call for it. */
    public static String mpjVersion() {
        return MPI.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .getPath()
                .replaceAll(".*mpj-?|\\.jar$", "");
    }

    public static String petscVersion() {
        return Petsc.glueVersion();
    }

    public void barrier() {
        raw.Barrier();
    }

    /** Times a message of this length, on the slowest rank. */
    public double messageSeconds(int bytes) {
        return max(Petsc.glueMessageSeconds(handle(), rank, size, bytes));
    }

    public long sum(long value) {
        return Petsc.glueSum(handle(), value);
    }

    @Override
    public double[] sum(double[] values) {
        return reduce(values, MPI.SUM);
    }

    @Override
    public double[] max(double[] values) {
        return reduce(values, MPI.MAX);
    }

    @Override
    public long sumBefore(long value) {
        return Petsc.glueSumBefore(handle(), value);
    }

    @Override
    public boolean isAlone() {
        return size() == 1;
    }

    @Override
    public double[] ask(int[] destinations, double[] questions, int width, UnaryOperator<double[]> answer) {
        Router router = new Router(this, destinations);
        return router.reply(answer.apply(router.send(questions, width)), 1);
    }

    @Override
    public Meeting meet(long[] keys) {
        if (isAlone()) {
            return Meeting.local(keys);
        }
        Router router =
                new Router(this, LongStream.of(keys).mapToInt(this::homeOf).toArray());
        Meeting atHome = Meeting.local(router.send(keys));
        return (rows, width, merge) -> router.reply(atHome.merge(router.send(rows, width), width, merge), width);
    }

    /** The rank for a key. Higher ranks have higher keys. Not collective. */
    int homeOf(long key) {
        return (int) ((((key >> 32) - Integer.MIN_VALUE) * size) >> 32);
    }

    /** Each rank's value. */
    public long[] allGather(long value) {
        ByteBuffer all = buffer((long) Long.BYTES * size);
        raw.Allgather(buffer(Long.BYTES).putLong(0, value), Long.BYTES, all, Long.BYTES);
        long[] values = new long[size];
        all.asLongBuffer().get(values);
        return values;
    }

    public double[] allGather(double value) {
        return Arrays.stream(allGather(Double.doubleToRawLongBits(value)))
                .mapToDouble(Double::longBitsToDouble)
                .toArray();
    }

    /** The message of the lowest rank that has one. */
    @Override
    public Optional<String> firstMessage(@Nullable String message) {
        byte[] bytes = message == null ? new byte[0] : message.getBytes(StandardCharsets.UTF_8);
        long[] lengths = allGather(message == null ? -1L : bytes.length);
        for (int from = 0; from < size; from++) {
            if (lengths[from] >= 0) {
                byte[] text = from == rank ? bytes : new byte[(int) lengths[from]];
                ByteBuffer shared = buffer(text.length).put(0, text);
                raw.Bcast(shared, text.length, from);
                shared.get(0, text);
                return Optional.of(new String(text, StandardCharsets.UTF_8));
            }
        }
        return Optional.empty();
    }

    @Override
    public <T> T agreeing(Supplier<T> work) {
        T result = null;
        String failure = null;
        try {
            result = work.get();
        } catch (InputException e) {
            failure = e.getMessage();
        }
        if (any(failure != null)) {
            throw new InputException(firstMessage(failure).orElseThrow());
        }
        return Objects.requireNonNull(result);
    }

    /** Runs code on rank 0 alone, such as writing a text file; its failure is every rank's. */
    public void onRoot(Runnable work) {
        agreeing(isRoot() ? work : () -> {});
    }

    /** Tells each rank its entry, and returns what each rank told this one. */
    int[] exchangeCounts(int[] counts) {
        ByteBuffer out = buffer((long) Integer.BYTES * size);
        ByteBuffer in = buffer((long) Integer.BYTES * size);
        out.asIntBuffer().put(counts);
        raw.Alltoall(out, Integer.BYTES, in, Integer.BYTES);
        int[] received = new int[size];
        in.asIntBuffer().get(received);
        return received;
    }

    /**
     * Exchanges rows with the ranks that are named, and waits for no others.
     *
     * @param to pairs of a rank and its number of rows, in the order of the buffer
     */
    void exchange(BytePointer out, int[] to, BytePointer in, int[] from, int rowBytes) {
        Petsc.check(Petsc.glueExchange(handle(), out, to, to.length, in, from, from.length, rowBytes));
    }

    static int[] starts(int[] counts) {
        int[] starts = new int[counts.length];
        for (int k = 1; k < counts.length; k++) {
            starts[k] = starts[k - 1] + counts[k - 1];
        }
        return starts;
    }

    private static ByteBuffer buffer(long bytes) {
        return ByteBuffer.allocateDirect(Math.toIntExact(bytes)).order(ByteOrder.nativeOrder());
    }

    private static double[] reduce(double[] values, Op operation) {
        double[] result = new double[values.length];
        if (values.length > 0) {
            MPI.COMM_WORLD.Allreduce(values, 0, result, 0, values.length, MPI.DOUBLE, operation);
        }
        return result;
    }
}
