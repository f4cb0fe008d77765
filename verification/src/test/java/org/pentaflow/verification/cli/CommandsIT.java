package org.pentaflow.verification.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;

class CommandsIT extends UserTest {
    private static final String PULSE = Pentaflow.example("pulse");

    @Test
    void doctorRunsItsSmokeTest() {
        assertThat(pentaflow.command("doctor").expect(0).out()).contains("PETSc", "Vector width", "HDF5: ok");
    }

    /** A file stands in the place of the folder that Open MPI's runs would share, and remove under each other. */
    @Test
    void aLoneRankHasItsOwnScratchFolder() {
        String script = """
            mkdir scratch && touch "scratch/ompi.$(uname -n | cut -d. -f1).$(id -u)" &&
            TMPDIR=$PWD/scratch "$0" run "$1" --out out > log && ls scratch
            """;
        String left = pentaflow
                .execute(List.of("sh", "-c", script, Pentaflow.COMMAND.toString(), PULSE))
                .expect(0)
                .out();
        assertThat(left).hasLineCount(1).startsWith("ompi.");
    }

    @Test
    void aConvertedMeshReportsItsCounts() {
        pentaflow
                .command("mesh", "convert", Pentaflow.mesh("tilted-channel.geo"), "é.h5")
                .expect(0);
        JsonNode info = Pentaflow.json(
                pentaflow.command("mesh", "info", "é.h5", "--json").expect(0).out());
        assertThat(number(info, "measure")).isCloseTo(2, within(1e-12));
        assertThat(number(info, "groups.ends.facets") + number(info, "groups.sides.facets"))
                .isEqualTo(number(info, "boundary_facets"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time.slab=3 | did you mean",
                "mesh.file=gone.msh | gone.msh: no such mesh file",
                "boundary.inlet.type=wall | xmin",
                "initial.p=1 - x | initial.p",
            })
    void badInputIsNamedBeforeAnythingIsWritten(String setting, String cause) {
        assertThat(pentaflow.run(PULSE, 2, setting).expect(2).err()).contains("pulse.toml", cause);
        assertThat(pentaflow.folder().resolve("out")).doesNotExist();
    }

    @Test
    void aSlabThatFailsEndsAllRanksAndKeepsTheResults() {
        String err = pentaflow
                .run(PULSE, 2, "solver.max_iterations=12", "source.energy=if(t > 2 / 50 / c0 and x > 3, -1e13, 0)")
                .expect(3)
                .err();
        assertThat(err).hasLineCount(1).contains("slab 3 did not converge", " at x = ");
        assertThat(pentaflow.summary().get("status").asText()).isEqualTo("failed");
        assertThat(pentaflow.read("out/results.xdmf")).contains("step-000002.h5");
        assertThat(pentaflow.command("run", PULSE, "--out", "out").expect(2).err())
                .contains("--force");
    }

    @Test
    void petscOptionsArePassedThrough() {
        Pentaflow.Outcome direct = pentaflow
                .run(
                        PULSE,
                        1,
                        "time.slabs=2",
                        "time.end=1e-4",
                        "--kernel scalar",
                        "-- -ksp_view -ksp_type bcgs -ksp_typo")
                .expect(0);
        assertThat(direct.out()).contains("type: bcgs", "type: mpibaij", "kernel scalar");
        assertThat(direct.err()).contains("did not use", "-ksp_typo");
        assertThat(pentaflow.run(PULSE, 2, "-- -pc_type nonsense").expect(2).err())
                .hasLineCount(1)
                .contains("nonsense");
    }

    @Test
    void aLauncherThatStartsNothingIsNoSuccess() {
        assertThat(pentaflow
                        .run(Pentaflow.example("sod"), 1, "--launcher true")
                        .expect(2)
                        .err())
                .contains("the launcher ended without running");
    }
}
