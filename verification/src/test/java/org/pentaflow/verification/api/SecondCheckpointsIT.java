package org.pentaflow.verification.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;

/** A checkpoint of each kind of run that is new in release 2, as that release wrote it after three slabs. These files never change. */
class SecondCheckpointsIT extends UserTest {
    private static final Path FIXTURES =
            Pentaflow.ROOT.resolve("verification/src/test/resources/format-1/checkpoints-2");

    /**
     * The probe's values are release 2's own, at the checkpoint and at the end. The first must come back to round-off. The
     * run then goes on by release 2's method, and must end within a thousandth of the change between them. A liquid's SUPG has
     * been corrected since, and may differ by a tenth of it on these coarse meshes. Marks now end with their slab, which may change a hundredth.
     */
    @ParameterizedTest
    @CsvSource({
        "body-gas, 3e-4, u.0, 0.6025139571741388, 1.5289432",
        "body-liquid, 0.3, u.0, 0.1670796171258747, 0.4578518",
        "body-heat, 0.3, u, 0.17403502878708005, 0.3934342",
        "liquid-supg, 0.3, u.0, 0.45671384094112366, 0.3337746",
        "liquid-dg, 0.3, u.0, 0.4402400076625801, 0.3028122",
        "periodic, 3e-4, p, 100782.32665245143, 100259.22",
        "outlet, 3e-4, p, 100531.83341832989, 100444.49",
        "marks, 7.5e-4, p, 951.1396938978294, 567.1053",
        "split, 3e-3, p, 101702.13404742637, 123366.59",
        "cut-flow, 6e-4, p, 100536.69150664208, 101292.42",
        "quadrilaterals, 6e-4, p, 100695.39959118725, 100232.88",
        "hexahedra, 6e-4, p, 100693.73555071349, 100229.14"
    })
    void opensWholeAndFinishes(String kind, double time, String key, double saved, double last) {
        String file = FIXTURES.resolve(kind + ".toml").toString();
        JsonNode opened = pentaflow.solve(
                file, 1, "--restart " + FIXTURES.resolve(kind + ".h5"), "time.end=" + time, "time.slabs=3");
        assertThat(number(opened, "probes.0." + key)).isCloseTo(saved, within(1e-12 * saved));

        List<String> words = new ArrayList<>(List.of("--restart"));
        if (!kind.matches(".*(liquid|heat).*")) {
            words.add("flow.stabilisation=paper");
        }
        if (!kind.matches("liquid-dg|cut-flow")) {
            words.add("time.cut=numbers");
        }
        JsonNode finished = pentaflow.solve(file, 2, words.toArray(String[]::new));
        double share = kind.matches("body-liquid|liquid-supg") ? 0.1 : kind.equals("marks") ? 0.01 : 1e-3;
        assertThat(pentaflow.read("out/run.log")).containsPattern("Restarting after slab 3/(6|12)");
        assertThat(finished.get("status").asText()).isEqualTo("finished");
        assertThat(number(finished, "probes.0." + key)).isCloseTo(last, within(share * Math.abs(last - saved)));
        if (kind.equals("split")) {
            assertThat(pentaflow.column("out/history.csv", "pieces")[0]).isEqualTo(16);
        }
        if (kind.equals("marks")) {
            assertThat(pentaflow.column("out/history.csv", "first_order_vertices"))
                    .containsOnly(0);
            assertThat(pentaflow.column("out/history.csv", "failed_attempts")[0])
                    .isZero();
        }
    }
}
