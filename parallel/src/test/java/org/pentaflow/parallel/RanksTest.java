package org.pentaflow.parallel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RanksTest {
    /** The smallest meshes of {@link OnRanks} leave some of three ranks empty. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void everyCheckPassesOnEveryRank(int ranks, @TempDir Path folder) throws IOException, InterruptedException {
        Path log = folder.resolve("log");
        ProcessBuilder command = new ProcessBuilder(
                "mpirun",
                "-n",
                "" + ranks,
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Djava.library.path=" + System.getProperty("java.library.path"),
                "-cp",
                System.getProperty("java.class.path"),
                OnRanks.class.getName());
        command.environment()
                .putAll(Map.of(
                        "MPJ_HOME",
                        System.getProperty("pentaflow.root") + "/jobs/src/main/dist/share/mpj",
                        "OMPI_ALLOW_RUN_AS_ROOT",
                        "1",
                        "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM",
                        "1",
                        "OMPI_MCA_rmaps_base_oversubscribe",
                        "1",
                        "OMPI_MCA_pml",
                        "ob1",
                        "OMPI_MCA_btl",
                        "self,vader",
                        "OMPI_MCA_oob_tcp_if_include",
                        "lo",
                        "UCX_ERROR_SIGNALS",
                        "",
                        "IPATH_NO_BACKTRACE",
                        "1",
                        "HFI_NO_BACKTRACE",
                        "1"));
        // As the launcher sets it: with threads, each run has another partition.
        command.environment().put("SCOTCH_PTHREAD_NUMBER", "1");
        Process process = command.directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        if (!process.waitFor(120, TimeUnit.SECONDS)) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().waitFor();
        }
        assertThat(Files.readString(log))
                .contains(IntStream.range(0, ranks)
                        .mapToObj(rank -> "passed on rank " + rank)
                        .toList());
        assertThat(process.exitValue()).isZero();
    }
}
