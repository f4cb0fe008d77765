package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.hdf5.Hdf5File;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;

class RestartIT extends UserTest {
    static final String CASE = """
        mesh.box = { to = [1, 0.2], cells = [20, 3] }
        time = { end = 1e-3, slabs = 8 }
        initial = { p = "1e5 + 5e3 * exp(-80 * (x - 0.4)^2) * (1 + y)", T = 300 }
        boundary.default.type = "wall"
        solver.tolerance = 1e-10
        output = { every = 2, checkpoint_every = 2, probes = [[0.7, 0.1]], surfaces = ["xmax"] }
        """;

    private String file;
    private Path out;

    @BeforeEach
    void writeCase() {
        file = pentaflow.write("case.toml", CASE);
        out = pentaflow.folder().resolve("out");
    }

    @ParameterizedTest
    @ValueSource(strings = {"time.method=fst", "time.refine=[{ where = 'x > 0.5', factor = 3 }]"})
    void aRunStoppedOnThreeRanksGoesOnWithAnyNumber(String setting) throws IOException {
        pentaflow.solve(file, 1, setting);
        double[] pressure = Result.open(out).lastFrame().field("p");
        double[] probe = Result.open(out).history("probe1.p");
        pentaflow.run(file, 3, setting, "--stop-after 3").expect(75);
        assertThat(Result.open(out).status()).isEqualTo("interrupted");
        Files.copy(out.resolve("checkpoint.h5"), pentaflow.folder().resolve("early.h5"));
        for (int ranks : new int[] {1, 2, 4}) {
            pentaflow.solve(file, ranks, setting, ranks == 1 ? "--restart" : "--restart early.h5");
            assertThat(Result.open(out).lastFrame().field("p")).containsExactly(pressure, within(1e-5));
            assertThat(Result.open(out).history("probe1.p")).containsExactly(probe, within(1e-5));
            assertThat(Result.open(out).frames()).hasSize(5);
        }
    }

    @Test
    void aDamagedCheckpointIsNamedAndOnlyTheSameProblemGoesOn() throws IOException {
        pentaflow.run(file, 1, "--max-wall 0.1s").expect(75);
        pentaflow.solve(file, 1, "--restart");
        assertThat(pentaflow
                        .run(file, 1, "--restart", "mesh.box.cells=[10, 6]")
                        .expect(2)
                        .err())
                .contains("checkpoint.h5", "another mesh");
        assertThat(pentaflow
                        .run(file, 1, "--restart", "gas.gamma=1.3")
                        .expect(2)
                        .err())
                .contains("has changed", "gas");
        byte[] bytes = Files.readAllBytes(out.resolve("checkpoint.h5"));
        bytes[bytes.length - 1500] ^= 1;
        Files.write(out.resolve("checkpoint.h5"), bytes);
        Pentaflow.Outcome longer = pentaflow
                .run(file, 2, "--restart", "time.end=2e-3", "output.probes=[[0.7, 0.1], [0.2, 0.1]]")
                .expect(0);
        assertThat(longer.err()).contains("damaged", "checkpoint.h5", "checkpoint.previous.h5");
        assertThat(Result.open(out).history("time"))
                .hasSize(11)
                .isSorted()
                .doesNotHaveDuplicates()
                .endsWith(2e-3);
        assertThat(Result.open(out).history("probe2.p")[5]).isNaN();
        assertThat(Result.open(out).history("probe2.p")[6]).isPositive();
    }

    @Test
    void aSteadySolveGoesOnWhereItStopped() {
        String valve = Pentaflow.example("valve");
        List<String> steady = List.of("time.method=steady", "mesh.parameters.cycle=0", "output.times=[]");
        Function<String, String[]> with =
                option -> Stream.concat(steady.stream(), Stream.of(option)).toArray(String[]::new);
        JsonNode unbroken = pentaflow.solve(valve, 1, with.apply("--stop-after 100"));
        pentaflow.run(valve, 1, with.apply("--stop-after 4")).expect(75);
        JsonNode restarted = pentaflow.solve(valve, 1, with.apply("--restart"));
        assertThat(number(restarted, "newton_iterations")).isEqualTo(number(unbroken, "newton_iterations"));
        assertThat(number(restarted, "probes.0.p")).isCloseTo(number(unbroken, "probes.0.p"), within(0.01));
    }

    /** Ctrl-C reaches the whole process group. Tests that run in the background would pass it on as ignored. */
    @ParameterizedTest
    @CsvSource({"INT, -", "TERM, ''", "USR1, ''"})
    void aSignalStopsAllRanksWithACheckpoint(String signal, String group) {
        Pentaflow.Outcome outcome = pentaflow
                .execute(List.of(
                        "env", "--default-signal=INT", "bash", "-c", """
            set -m
            "$0" run case.toml -n 2 --out out --set time.slabs=100000 --set output={} > /dev/null &
            until [ -e out/history.csv ]; do sleep 0.1; done
            "$0" run case.toml --out out --force
            kill -s $1 -- $2$!
            wait $!
            """, Pentaflow.COMMAND.toString(), signal, group))
                .expect(75);
        assertThat(outcome.err()).contains("another run is writing");
        assertThat(Result.open(out).text("message")).contains("SIG" + signal);
        assertThat(Checkpoint.verify(out.resolve("checkpoint.h5")).number("steps"))
                .isEqualTo(Result.open(out).history("time").length);
    }

    @Test
    void aFullDiskIsNamedAndLeavesTheCheckpointWhole() {
        assumeTrue(
                pentaflow
                                .execute(List.of("unshare", "--mount", "mount", "-t", "tmpfs", "none", "."))
                                .code()
                        == 0,
                "cannot mount a small disk");
        Pentaflow.Outcome outcome = pentaflow
                .execute(List.of("unshare", "--mount", "bash", "-c", """
            mkdir disk && mount -t tmpfs -o size=300k none disk
            "$0" run case.toml -n 2 --out disk/out --set time.slabs=200
            code=$?
            cp -r disk/out out
            exit $code
            """, Pentaflow.COMMAND.toString()))
                .expect(2);
        assertThat(outcome.err().lines().filter(line -> line.startsWith("pentaflow:")))
                .singleElement()
                .asString()
                .contains("disk/out", "cannot", "space");
        assertThat(Checkpoint.verify(out.resolve("checkpoint.h5")).number("steps"))
                .isPositive();
    }

    @Test
    void aRestartNeedsNoMesherUnlessTheGeometryHasChanged() {
        String geometry = "SetFactory(\"OpenCASCADE\"); Rectangle(1) = {0, 0, 0, 1, 0.2}; Mesh.MeshSizeMax = ";
        pentaflow.write("strip.geo", geometry + "0.1;\n");
        pentaflow.write(
                "case.toml",
                CASE.replaceFirst("mesh.box.*", "mesh.file = 'strip.geo'").replace(", surfaces = [\"xmax\"]", ""));
        Supplier<Job> job = () -> new Job(Path.of(file), out).quiet().options("--restart", "--stop-after", "2");
        job.get().run();
        assertThat(job.get().environment("PENTAFLOW_GMSH", "false").run().history("time"))
                .hasSize(4);
        pentaflow.write("strip.geo", geometry + "0.07;\n");
        assertThat(pentaflow.run(file, 1, "--restart").expect(2).err()).contains("another mesh");
    }

    @Test
    void killedRunsRestart() {
        assertThat(pentaflow.command("faults", "--kills", "4").expect(0).out()).contains("4 kills", "0 failed");
    }

    @Test
    void theFirstFormatStillRestarts() {
        Path fixture = Pentaflow.ROOT.resolve("verification/src/test/resources/format-1");
        JsonNode unbroken =
                pentaflow.solve(file, 1, "flow.stabilisation=paper", "flow.walls=strong", "time.cut=numbers");
        JsonNode restarted = pentaflow.solve(
                file,
                1,
                "--restart " + fixture.resolve("checkpoint.h5"),
                "flow.stabilisation=paper",
                "flow.walls=strong",
                "time.cut=numbers");
        // The file's own slabs were solved with a τ that was iterated further; the wave is of 1,600 Pa.
        assertThat(number(restarted, "probes.0.p")).isCloseTo(number(unbroken, "probes.0.p"), within(1e-3));

        Checkpoint saved = Checkpoint.verify(fixture.resolve("checkpoint.h5"));
        pentaflow.solve(
                file,
                3,
                "--restart " + fixture.resolve("checkpoint.h5"),
                "time.end=" + saved.number("time"),
                "time.slabs=" + (int) saved.number("steps"));
        try (Hdf5File original = Hdf5File.open(fixture.resolve("checkpoint.h5"), null, Checkpoint.FORMAT)) {
            double[] state = original.doubles("state", 0, 84);
            assertThat(Result.open(out).lastFrame().field("p"))
                    .containsExactly(IntStream.range(0, 84)
                            .mapToDouble(vertex -> state[4 * vertex])
                            .toArray());
        }
    }
}
