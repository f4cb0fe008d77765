package org.pentaflow.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.bytedeco.javacpp.BytePointer;
import org.pentaflow.core.InputException;

/** Brings each rank's bytes to rank 0, one rank's at a time, so that it never holds more. Collective. */
public final class Funnel {
    private Funnel() {}

    /** @param taker is called on rank 0 for each rank that has any, in their order. Its bad input reaches all ranks. */
    public static void toRoot(Communicator comm, byte[] own, Consumer<byte[]> taker) {
        long[] lengths = comm.allGather((long) own.length);
        int[] nobody = {};
        if (!comm.isRoot() && own.length > 0) {
            try (BytePointer out = new BytePointer(own)) {
                comm.exchange(out, new int[] {0, own.length}, out, nobody, 1);
            }
        }
        List<InputException> failures = new ArrayList<>();
        for (int rank = 0; comm.isRoot() && rank < lengths.length; rank++) {
            byte[] arrived = rank == 0 ? own : receive(comm, rank, (int) lengths[rank]);
            try {
                if (arrived.length > 0 && failures.isEmpty()) {
                    taker.accept(arrived);
                }
            } catch (InputException e) {
                failures.add(e); // the others are still waiting to send
            }
        }
        comm.agreeing(() -> {
            if (!failures.isEmpty()) {
                throw failures.get(0);
            }
        });
    }

    private static byte[] receive(Communicator comm, int rank, int length) {
        byte[] arrived = new byte[length];
        if (length > 0) {
            try (BytePointer in = new BytePointer(length)) {
                comm.exchange(in, new int[0], in, new int[] {rank, length}, 1);
                in.get(arrived);
            }
        }
        return arrived;
    }
}
