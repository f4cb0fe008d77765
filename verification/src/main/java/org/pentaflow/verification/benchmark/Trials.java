package org.pentaflow.verification.benchmark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pentaflow.cluster.Machine;

/** Contenders that run in turn, several times over, so that a slow spell of the machine hits them all alike. */
final class Trials {
    /** @param cpu the user and system time of every process, in seconds */
    record Timed<T>(double cpu, double wall, T outcome) {}

    private static final int ROUNDS = 3;

    private Trials() {}

    /** For each contender, its round of median CPU time. Contenders work in child processes. */
    static <T> List<Timed<T>> interleave(List<Supplier<T>> contenders) {
        List<List<Timed<T>>> all = Stream.<List<Timed<T>>>generate(ArrayList::new)
                .limit(contenders.size())
                .toList();
        for (int turn = 0; turn < ROUNDS * contenders.size(); turn++) {
            all.get(turn % contenders.size()).add(once(contenders.get(turn % contenders.size())));
        }
        return all.stream()
                .map(own -> own.stream()
                        .sorted(Comparator.comparingDouble(Timed::cpu))
                        .toList()
                        .get(ROUNDS / 2))
                .toList();
    }

    static <T> Timed<T> once(Supplier<T> contender) {
        double cpu = Machine.childCpuSeconds();
        long start = System.nanoTime();
        T outcome = contender.get();
        return new Timed<>(Machine.childCpuSeconds() - cpu, 1e-9 * (System.nanoTime() - start), outcome);
    }
}
