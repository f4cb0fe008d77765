package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pentaflow.cluster.Machine;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.mesh.MeshFile;
import org.pentaflow.io.results.ResultSeries;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;
import org.pentaflow.verification.validation.Damage;

/** What befalls a run in daily work: changed inputs, damaged files, signals, and ranks that die. */
class MishapsIT extends UserTest {
    private static final String ROD = """
        equations = "heat"
        mesh.file = "rod.geo"
        time = { method = "sst", end = 4, slabs = 4 }
        initial.u = 0
        boundary = { hot = { type = "value", u = 1 }, cold = { type = "value", u = 0 } }
        output = { probes = [[0.2]], checkpoint_every = 1 }
        """;
    private static final String GEOMETRY = """
        Include "length.geo"; // Include "nothing.geo";
        Point(1) = {0, 0, 0}; Point(2) = {L, 0, 0}; Line(1) = {1, 2};
        Physical Point("hot") = {1}; Physical Point("cold") = {2}; Physical Curve("rod") = {1};
        """;
    private static final String PULSE = """
        mesh.box = { to = [4, 0.5], cells = [48, 6] }
        time = { end = 3, slabs = 60 }
        gas = { R = 1, viscosity = 0 }
        initial = { p = "1 + 0.01 * exp(-10 * (x - 3)^2)", T = 1 }
        boundary.default.type = "slip"
        """;
    /** Starts a run with a far end, and waits until it marches. */
    private static final String START = """
        "$0" run case.toml --out out --set time.slabs=60000 "$@" > first.log 2>&1 & run=$!
        until grep -qs '^slab 3/' first.log; do kill -0 $run || exit; sleep 0.02; done
        """;

    private String stoppedRod() {
        pentaflow.write("length.geo", "L = 2;\n");
        pentaflow.write("rod.geo", GEOMETRY);
        String file = pentaflow.write("case.toml", ROD);
        pentaflow.run(file, 1, "--stop-after 2").expect(75);
        return file;
    }

    private Pentaflow.Outcome script(String text, String... words) {
        pentaflow.write("case.toml", PULSE);
        return pentaflow.execute(
                Stream.concat(Stream.of("bash", "-c", text, Pentaflow.COMMAND.toString()), Stream.of(words))
                        .toList());
    }

    @Test
    void aRestartKnowsItsMeshByContentAndGroups() throws IOException {
        String file = stoppedRod();
        pentaflow.write(
                "rod.geo", GEOMETRY.replace("hot", "X").replace("cold", "hot").replace("X", "cold"));
        assertThat(pentaflow.run(file, 1, "--restart").expect(2).err()).contains("another mesh", "other names");
        pentaflow.write("rod.geo", GEOMETRY);
        pentaflow.write("length.geo", "L = 3;\n");
        for (String name : List.of("rod.geo", "length.geo")) {
            Files.setLastModifiedTime(pentaflow.folder().resolve(name), FileTime.fromMillis(0));
        }
        assertThat(pentaflow.run(file, 1, "--restart").expect(2).err()).contains("another mesh");
        pentaflow.write("length.geo", "L = 2;\n");
        pentaflow
                .execute(List.of(
                        "env",
                        "PENTAFLOW_GMSH=false",
                        Pentaflow.COMMAND.toString(),
                        "run",
                        file,
                        "--out",
                        "out",
                        "--restart"))
                .expect(0);
        assertThat(pentaflow.summary().get("warnings")).isEmpty();
    }

    @Test
    void aMovedProbeAndACutHistoryAreNamed() {
        String file = stoppedRod();
        String history = pentaflow.read("out/history.csv");
        pentaflow.write("out/history.csv", history.substring(0, history.length() - 20));
        assertThat(pentaflow
                        .solve(file, 2, "--restart", "output.probes=[[1.8], [1]]")
                        .get("warnings")
                        .toString())
                .contains("probe1 has moved from [0.2] to [1.8]", "lacks 1 of the rows")
                .doesNotContain("probe2");
    }

    @Test
    void zerosFailTheChecksumOfEveryKindOfFile() throws IOException {
        String file = stoppedRod();
        Path out = pentaflow.folder().resolve("out");
        Damage.zero(out.resolve("checkpoint.h5"), Checkpoint.FORMAT, "state");
        assertThat(pentaflow.run(file, 2, "--restart").expect(0).err())
                .contains("state does not match its checksum", "going on from");
        assertThat(pentaflow.read("out/run.log")).contains("Restarting after slab 1/4");
        Damage.zero(out.resolve("results/step-000004.h5"), ResultSeries.FORMAT, "u");
        assertThat(pentaflow
                        .command("run", file, "-n", "3", "--out", "next", "--set", "initial={ from = 'out' }")
                        .expect(2)
                        .err())
                .containsOnlyOnce("u does not match its checksum");
        Damage.zero(out.resolve("mesh.as-run.h5"), MeshFile.FORMAT, "coordinates");
        assertThat(pentaflow
                        .command("mesh", "info", "out/mesh.as-run.h5")
                        .expect(2)
                        .err())
                .contains("checksum");
    }

    /** `kill` returns before the run's threads have stopped, and one that still writes would refill the folder under `rm`. */
    @Test
    void aRunWhoseFolderIsReplacedStops() {
        assertThat(script(START + """
            kill -STOP $run
            while grep -qsv ') T ' /proc/$run/task/*/stat; do sleep 0.01; done
            rm -r out
            "$0" run case.toml --out out --stop-after 5
            kill -CONT $run; wait $run; code=$?; tail -n 1 first.log >&2; exit $code
            """).expect(2).err()).startsWith("pentaflow: out");
        assertThat(pentaflow.column("out/history.csv", "slab")).containsExactly(1, 2, 3, 4, 5);
        assertThat(pentaflow.summary().get("message").asText()).contains("--stop-after");
    }

    @Test
    void aShutdownLeavesACheckpoint() {
        script(START + "mpirun=$(pgrep -P $run); kill -TERM $run $mpirun $(pgrep -P $mpirun); wait $run", "-n", "2")
                .expect(75);
        assertThat(Checkpoint.verify(pentaflow.folder().resolve("out/checkpoint.h5"))
                        .number("steps"))
                .isGreaterThanOrEqualTo(3);
    }

    @Test
    void aKilledRankIsNamed() {
        script(START + "kill -KILL $(pgrep -n -P $(pgrep -P $run)); wait $run", "-n", "2")
                .expect(137);
        assertThat(List.of(pentaflow.read("first.log"), pentaflow.read("out/run.log")))
                .allSatisfy(log -> assertThat(log).contains("out of memory", "--restart"));
    }

    @Test
    void aSignalWhileGmshRunsAsksForAnotherAttempt() {
        pentaflow.write("slow-gmsh", "#!/bin/sh\necho $$ > mesher; exec sleep 100\n");
        pentaflow.write("rod.geo", GEOMETRY);
        assertThat(script("""
            chmod +x slow-gmsh
            PENTAFLOW_GMSH=./slow-gmsh "$0" run case.toml --set mesh.file=rod.geo & run=$!
            until [ -s mesher ]; do kill -0 $run || exit; sleep 0.02; done
            kill -USR1 $run; wait $run
            """).expect(75).err()).hasLineCount(1).contains("SIGUSR1");
        assertThat(Machine.isRunning(Long.parseLong(pentaflow.read("mesher").strip())))
                .isFalse();
    }

    @Test
    void aRankThatFailsAloneInASolveEndsAll() {
        pentaflow.write("full.c", "int MatILUFactorSymbolic(void) { return 55; }\n"); // PETSC_ERR_MEM
        pentaflow.write("rank", "[ \"$OMPI_COMM_WORLD_RANK\" = 0 ] || export LD_PRELOAD=$PWD/full.so\nexec \"$@\"\n");
        pentaflow.write("mpirun", "#!/bin/bash\nexec mpirun \"${@:1:2}\" sh rank \"${@:3}\"\n");
        assertThat(script("""
            chmod +x mpirun; gcc -shared -fPIC full.c -o full.so
            "$0" run case.toml -n 2 --launcher ./mpirun -- -pc_type bjacobi
            """).expect(2).err()).containsOnlyOnce("out of memory on rank 1");
    }

    @Test
    void aHeapInGigabytesIsRefused() {
        assertThat(script("\"$0\" run case.toml --heap 16").expect(2).err()).contains("--heap", "MiB", "64");
    }

    @Test
    void aRunStartsAgainAfterAFullDisk() {
        assumeTrue(pentaflow.execute(List.of("unshare", "--mount", "true")).code() == 0, "a small disk needs root");
        pentaflow.write("small", """
            mkdir tiny; mount -t tmpfs -o size=300k tmpfs tiny
            "$1" run case.toml --out tiny/out --set output.every=1; code=$?
            cp -r tiny/out out; exit $code
            """);
        assertThat(script("unshare --mount bash small \"$0\"").expect(2).err()).contains("No space left");
        assertThat(pentaflow.run("case.toml", 1, "--restart").expect(0).out()).contains("starting from the beginning");
        assertThat(pentaflow.column("out/history.csv", "slab")).hasSize(60);
    }
}
