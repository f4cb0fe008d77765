package org.pentaflow.verification.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentaflow.cluster.Machine;
import org.pentaflow.io.results.ResultSeries;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.solver.run.RunFolder;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;

class ClusterIT extends UserTest {
    private static final String NAME = "it's a $(touch oops) \"case\".toml";
    private static final String CASE = """
        mesh.box = { to = [1], cells = [40] }
        time = { end = 1e-3, slabs = 300 }
        initial = { p = "1e5 + 5e3 * exp(-80 * (x - 0.4)^2)", T = 300 }
        boundary.default.type = "wall"
        solver.tolerance = 1e-10
        output.probes = [0.7]
        """;

    @Test
    void aDryRunPrintsAScriptSizedForTheSite() {
        pentaflow.write(NAME, CASE);
        pentaflow.write(
                "site.toml",
                "partition = 'big'\naccount = 4711\nmodules = ['PETSc/3.18', 'a b']\ncores_per_node = 48\nmemory_per_node_gb = 20");
        String script = pentaflow
                .command("submit", NAME, "-n", "120", "--time", "2h30m", "--site", "site.toml", "--dry-run")
                .expect(0)
                .out();
        assertThat(script)
                .contains(
                        "--time=02:30:00",
                        "--ntasks=120",
                        "--nodes=4",
                        "--partition=big",
                        "--account=4711",
                        "module load 'a b'",
                        "srun --mpi=pmix",
                        "USR1@300");
        pentaflow.execute(List.of("bash", "-n", pentaflow.write("job", script))).expect(0);
        pentaflow.write("site.toml", "partition = 'a b'\ncores = 4");
        assertThat(pentaflow
                        .command("submit", NAME, "--time", "5", "--site", "site.toml")
                        .expect(2)
                        .err())
                .contains("site.toml:1: partition", "cores_per_node");
    }

    /** The rates are a run's own, so one rank's forecast is that run's time. */
    @Test
    void aForecastFollowsTheRatesAndTheNetwork() {
        String file = pentaflow.write("case.toml", CASE);
        double seconds = number(pentaflow.solve(file, 1, "time.slabs=10"), "seconds.total");
        pentaflow.write("slow.toml", "latency_us = 1e5");
        assertThat(forecast(file, "--rates", "out", "--set", "time.slabs=10")).isCloseTo(seconds, within(1.5));
        // Each of 300 slabs waits for 30 sums or more, of 3 messages each.
        assertThat(pentaflow
                        .command("check", file, "-n", "8", "--site", "slow.toml")
                        .expect(0)
                        .out())
                .containsPattern("about \\d+ h on 8 ranks, at an efficiency of 0 %; up to 2 neighbours")
                .contains("typical rates", "This is a model");
        pentaflow.write("study.toml", "case = 'case.toml'\nranks = [1, 4]");
        assertThat(pentaflow
                        .command("study", "study.toml", "--forecast")
                        .expect(0)
                        .out())
                .contains("on 1 ranks, at an efficiency of 100 %", "on 4 ranks");
        assertThat(pentaflow.folder().resolve("study.out")).doesNotExist();
    }

    private double forecast(String... words) {
        String told = pentaflow
                .command(Stream.concat(Stream.of("check"), Stream.of(words)).toArray(String[]::new))
                .expect(0)
                .out();
        return Double.parseDouble(told.replaceFirst("(?s).*forecast +about (\\d+) s.*", "$1"));
    }

    @Test
    void romioWritesWithoutLocksIntoAFolderWithAColon() {
        pentaflow.write("nolocks.c", """
            #define _GNU_SOURCE
            #include <dlfcn.h>
            #include <errno.h>
            int fcntl(int file, int command, void *argument) {
              if (command == 6 || command == 7) return errno = ENOSYS, -1; /* F_SETLK and F_SETLKW */
              return ((int (*)(int, int, ...))dlsym(RTLD_NEXT, "fcntl"))(file, command, argument);
            }
            int fcntl64(int file, int command, void *argument) { return fcntl(file, command, argument); }
            """);
        pentaflow
                .execute(List.of("gcc", "-shared", "-fPIC", "nolocks.c", "-o", "nolocks.so"))
                .expect(0);
        double[] alone = job("pulse", "one")
                .set("solver.tolerance", 1e-6)
                .run()
                .lastFrame()
                .field("p");
        Result shared = job("pulse", "12:30")
                .set("solver.tolerance", 1e-6)
                .ranks(3)
                .environment("OMPI_MCA_io", "^ompio")
                .environment(
                        "LD_PRELOAD", pentaflow.folder().resolve("nolocks.so").toString())
                .run();
        assertThat(shared.lastFrame().field("p")).containsExactly(alone, within(0.1));
    }

    @Test
    void aChangedByteInAResultIsNoticed() throws IOException {
        Result run = job("pulse", "out").run();
        Path step = ResultSeries.steps(run.folder()).lastEntry().getValue();
        byte[] bytes = Files.readAllBytes(step);
        bytes[bytes.length / 2] ^= 1;
        Files.write(step, bytes);
        assertThatThrownBy(run::lastFrame).hasMessageContaining(step.toString());
    }

    @Test
    void oneOfManySlurmTasksRefusesToRunAlone() {
        assertThat(pentaflow
                        .execute(List.of(
                                "env",
                                "SLURM_STEP_ID=0",
                                "SLURM_NTASKS=4",
                                Pentaflow.COMMAND.toString(),
                                "run",
                                Pentaflow.example("pulse")))
                        .expect(2)
                        .err())
                .contains("one of 4 tasks", "one of 1");
        assertThat(pentaflow.folder().resolve("pulse.out")).doesNotExist();
    }

    @Test
    void aStudyRunsOnlyWhatIsMissing() {
        pentaflow.write("case.toml", CASE);
        String study =
                "case = 'case.toml'\nslabs = [4]\nscaling = 'weak'\nranks = [1, 3]\nmeshes = [{ box.cells = [20] }, { box.cells = [60] }]\n";
        pentaflow.write("weak.toml", study + "[[run]]\nname = '=a, <b>'\nmethods = ['fst']");
        assertThat(pentaflow.command("study", "weak.toml").expect(0).out()).contains("2 runs, of which 0 are done");
        assertThat(pentaflow.read("weak.out/study.csv"))
                .contains("\"'=a, <b>\",fst,1,4,20,126,", "\"'=a, <b>\",fst,3,4,60,366,")
                .containsPattern("fst,3,4,60,366(,[^,]*){7}," + (Machine.cores() < 3 ? "yes," : "no,"));
        assertThat(pentaflow.read("weak.out/efficiency.svg")).contains("&lt;b&gt;");
        assertThat(pentaflow.command("study", "weak.toml").expect(0).out()).contains("2 runs, of which 2 are done");
    }

    @Test
    void aJobRequeuesAtItsTimeLimitAndAStudyGoesThroughSlurm() {
        assumeTrue(pentaflow.execute(List.of("unshare", "--net", "true")).code() == 0, "a private SLURM needs root");
        // The run has no end in reach until SLURM has signalled it; then it gets five slabs more.
        pentaflow.write(
                NAME,
                "define.N = 1000000\n" + CASE.replace("end = 1e-3, slabs = 300", "end = 'N * 2^-18', slabs = 'N'")
                        + "output.every = 500");
        pentaflow.write("case.toml", CASE);
        pentaflow.write("study.toml", "case = 'case.toml'\nslabs = [4]\nranks = [1, 2]\ntime = '5m'");
        pentaflow.write("site.toml", "cores_per_node = 1\nsbatch = ['--exclusive']");
        pentaflow
                .execute(List.of(
                        Pentaflow.ROOT.resolve("cluster/private-slurm").toString(),
                        "slurm",
                        "bash",
                        "-ec",
                        """
            trap 'cat "a \\$b"/slurm-*.out study.out/*/slurm-*.out' EXIT
            srun -n 1 "$0" submit "$1" -n 3 --site site.toml --time 1m --out 'a $b'
            job=$(cat 'a $b/job.id')
            until [ -e 'a $b/summary.json' ]; do sleep 0.2; done
            until [ "$(squeue -h -j $job -o %T)" = PENDING ]; do sleep 0.2; done
            cp 'a $b/summary.json' first.json
            sed -i "1s/=.*/= $(($(wc -l < 'a $b/history.csv') + 4))/" "$1"
            sleep 3 # SLURM waits two minutes, within which the first attempt reports its end
            scontrol update jobid=$job StartTime=now
            "$0" study study.toml --submit --site site.toml
            while [ -n "$(squeue -h)" ]; do sleep 0.3; done
            """,
                        Pentaflow.COMMAND.toString(),
                        NAME))
                .expect(0);
        assertThat(pentaflow.read("first.json")).contains("interrupted", "SIGUSR1");
        JsonNode unbroken = pentaflow.solve(NAME, 1);
        Result job = Result.open(pentaflow.folder().resolve("a $b"));
        assertThat(job.status()).isEqualTo("finished");
        assertThat(job.number("ranks")).isEqualTo(3);
        assertThat(job.number("probes.0.p")).isCloseTo(number(unbroken, "probes.0.p"), within(1e-4));
        assertThat(job.history("time"))
                .hasSize((int) number(Pentaflow.json(pentaflow.read("first.json")), "slabs_done") + 5);
        assertThat(pentaflow.column("study.out/study.csv", "ranks")).containsExactly(1, 2);
        assertThat(pentaflow.folder().resolve("oops")).doesNotExist();
    }

    /** Richardson's iteration with a tiny factor would take hours for one step. */
    @Test
    void aJobFromAnAllocationThatFinishesNoStepIsNotRequeued() {
        assumeTrue(pentaflow.execute(List.of("unshare", "--net", "true")).code() == 0, "a private SLURM needs root");
        pentaflow.write("case.toml", CASE);
        pentaflow
                .execute(List.of(
                        Pentaflow.ROOT.resolve("cluster/private-slurm").toString(),
                        "slurm",
                        "bash",
                        "-ec",
                        """
        salloc -N 3 -n 3 "$0" submit case.toml -n 2 --time 10m --out out -- -ksp_type richardson -ksp_richardson_scale 1e-12 -ksp_max_it 2000000000
        job=$(cat out/job.id)
        until [ -e out/run.log ]; do [ -n "$(squeue -h -j $job)" ]; sleep 0.2; done
        scancel --batch --signal=USR1 $job # as at the time limit
        while [[ $(squeue -h -j $job -o %T) = @(RUNNING|COMPLETING) ]]; do sleep 0.2; done
        squeue -h > queue.txt
        cat out/slurm-*.out > job.txt
        """,
                        Pentaflow.COMMAND.toString()))
                .expect(0);
        assertThat(pentaflow.read("job.txt")).contains("2 ranks", "finished no step within its time limit");
        assertThat(pentaflow.read("queue.txt")).isEmpty();
    }

    @Test
    void aRunFromTheLoginNodeGoesOnAfterANodeHasDiedInACheckpoint() {
        assumeTrue(pentaflow.execute(List.of("unshare", "--net", "true")).code() == 0, "a private SLURM needs root");
        JsonNode unbroken = pentaflow.solve(pentaflow.write("case.toml", CASE), 1, "time.slabs=40");
        String told = pentaflow
                .execute(List.of(
                        Pentaflow.ROOT.resolve("cluster/private-slurm").toString(),
                        "slurm",
                        "bash",
                        "-ec",
                        """
        "$0" doctor -n 3 --launcher 'srun --mpi=pmix -N3'
        run=("$0" run case.toml --out spread --restart --set time.slabs=40 --set output.checkpoint_every=1)
        "${run[@]}" -n 3 --launcher 'srun --mpi=pmix -N3' &
        until [ -e spread/checkpoint.previous.h5 ] && compgen -G 'spread/checkpoint.h5.*.part'; do kill -0 $!; done
        kill -KILL "$(cat slurm/n3/machine)"
        scontrol update nodename=n3 state=down reason=test
        wait $! || cp spread/history.csv broken.csv
        "${run[@]}" -n 2 --launcher 'srun --mpi=pmix -N2'
        """,
                        Pentaflow.COMMAND.toString()))
                .expect(0)
                .out();
        assertThat(told)
                .contains(
                        "3 ranks on 3 nodes, GMRES and collective HDF5: ok",
                        "the nodes talk by TCP",
                        "Restarting after");
        assertThat(pentaflow.column("broken.csv", "time")).hasSizeLessThan(40);
        Result spread = Result.open(pentaflow.folder().resolve("spread"));
        assertThat(spread.number("probes.0.p")).isCloseTo(number(unbroken, "probes.0.p"), within(1e-4));
        assertThat(spread.history("time")).hasSize(40);
        assertThat(new RunFolder(spread.folder()).drafts()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"pulse, p, 0", "heat-cube, u, 1"})
    void aCurvePartitionsWherePetscCannot(String example, String field, int level) {
        double error = job(example, "one")
                .set("mesh.refine", level)
                .set("solver.tolerance", 1e-8)
                .run()
                .number("errors." + field + ".l2");
        Result curved = job(example, "curved")
                .set("solver.tolerance", 1e-8)
                .set("mesh.refine", level)
                .ranks(3)
                .environment("PENTAFLOW_PARTITIONER", "curve")
                .run();
        assertThat(curved.number("errors." + field + ".l2")).isCloseTo(error, within(1e-3 * error));
        assertThat(curved.number("load.imbalance")).isLessThan(1.2);
    }

    /** Each library is a folder that holds only the header of its kind. */
    @ParameterizedTest
    @CsvSource({
        "petsc, parallel, PETSC_USE_64BIT_INDICES, 32-bit indices",
        "petsc, parallel, PETSC_USE_COMPLEX, real scalars",
        "hdf5, io, H5_SERIAL, parallel HDF5"
    })
    void theBuildRefusesALibraryOfTheWrongKind(String library, String module, String macro, String cause)
            throws IOException {
        Path home = pentaflow.folder();
        Files.createDirectories(home.resolve("include"));
        Files.createDirectories(home.resolve("lib/pkgconfig"));
        Files.createDirectories(home.resolve("include/petsc/private"));
        pentaflow.write("include/petsc/private/matimpl.h", "");
        pentaflow.write("include/" + (library.equals("hdf5") ? "hdf5.h" : "petscksp.h"), "#define " + macro + " 1\n");
        pentaflow.write(
                "lib/pkgconfig/PETSc.pc",
                "Name: PETSc\nDescription: none\nVersion: 3\nCflags: -I" + home + "/include\n");
        assertThat(pentaflow
                        .execute(List.of(
                                "env",
                                "-C",
                                Pentaflow.ROOT.resolve(module).toString(),
                                "PETSC_DIR=" + home,
                                "HDF5_DIR=" + home,
                                "../config/build-native",
                                home.toString(),
                                "jdk",
                                library))
                        .expect(1)
                        .err())
                .hasLineCount(1)
                .contains(cause);
    }
}
