package org.pentaflow.verification;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Gives each of the two JVMs that run tests every second core, which its runs inherit. On shared cores, a rank that waits would spin
 * while the rank that it waits for stands behind another test's run.
 */
final class Cores {
    private Cores() {}

    static void takeShare(int fork) throws IOException, InterruptedException {
        String mask = Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith("Cpus_allowed:"))
                .findFirst()
                .orElseThrow();
        BigInteger allowed = new BigInteger(mask.replaceAll(".*:|[\\s,]", ""), 16);
        int[] cores =
                IntStream.range(0, allowed.bitLength()).filter(allowed::testBit).toArray();
        String own = IntStream.range(0, cores.length)
                .filter(k -> cores.length == 1 || k % 2 == fork % 2)
                .mapToObj(k -> Integer.toString(cores[k]))
                .collect(Collectors.joining(","));
        new ProcessBuilder(
                        "taskset",
                        "--all-tasks",
                        "--cpu-list",
                        "--pid",
                        own,
                        Long.toString(ProcessHandle.current().pid()))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
    }
}
