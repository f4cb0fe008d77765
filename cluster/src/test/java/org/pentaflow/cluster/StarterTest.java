package org.pentaflow.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StarterTest {
    @ParameterizedTest
    @CsvSource({
        "'', HOME, true",
        "/usr/bin/mpirun.mpich, HOME, true",
        "mpirun --oversubscribe, HOME, true",
        "'', SLURM_JOB_ID, false",
        "'', PBS_NODEFILE, false",
        "srun -N2, HOME, false",
        "mpirun --hostfile hosts, HOME, false",
        "mpiexec -f hosts, HOME, false",
        "mpirun --host=a:2, HOME, false"
    })
    void onlyRanksOnThisMachineAreTiedToIt(String command, String variable, boolean local) {
        Starter starter =
                new Starter(command.isEmpty() ? List.of() : List.of(command.split(" ")), Map.of(variable, "1"));
        assertThat(starter.isLocal()).isEqualTo(local);
        assertThat(Stream.of("OMPI_MCA_btl", "OMPI_MCA_oob_tcp_if_include", LocalLauncher.LAUNCHER_PID)
                        .map(starter.environment(2, 2)::containsKey))
                .containsOnly(local);
    }

    @ParameterizedTest
    @CsvSource({
        "--qos=a, 48, --mem=48000M",
        "--exclusive, 48, --mem=48000M",
        "--exclusive, 0, --mem=0",
        "--qos=a, 0, --mem-per-cpu=1000M",
        "--mem=9G, 48, --mem=9G"
    })
    void aJobAsksForItsMemoryOnce(String option, int perNode, String wanted) {
        Site site = new Site(List.of(option), List.of(), perNode, 0, "srun", 300, 1, Network.TYPICAL);
        String script = BatchScript.forRun(
                "a",
                site,
                new Allocation(96, perNode, 1L << 28, 1000L << 20),
                600,
                Path.of("a"),
                List.of("run"),
                List.of(),
                Path.of("b"));
        assertThat(script.lines().filter(line -> line.startsWith("#SBATCH --mem")))
                .containsExactly("#SBATCH " + wanted);
    }
}
