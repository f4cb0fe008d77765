package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.io.hdf5.Hdf5File;
import org.pentaflow.io.results.ResultSeries;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;
import org.pentaflow.verification.validation.ManufacturedFlow;

class RanksIT extends UserTest {
    @Test
    void oneTwoAndThreeRanksAgreeOnPentatopes() {
        String file = pentaflow.write("case.toml", ManufacturedFlow.tables(3, false) + """
                [time]
                end = 0.1
                slabs = 2
                [solver]
                tolerance = 1e-10
                [output]
                probes = [[0.3, 0.4, 0.5]]
                """);
        List<double[]> fields = new ArrayList<>();
        List<JsonNode> summaries = new ArrayList<>();
        for (int ranks = 1; ranks <= 3; ranks++) {
            summaries.add(pentaflow.solve(file, ranks, "mesh.file=" + Pentaflow.mesh("unit-cube.geo")));
            try (Hdf5File step = Hdf5File.open(
                    pentaflow.folder().resolve("out/results/step-000002.h5"), null, ResultSeries.FORMAT)) {
                fields.add(step.doubles("u"));
            }
        }
        for (int k = 1; k < 3; k++) {
            assertThat(fields.get(k)).containsExactly(fields.get(0), within(1e-9));
            for (String key : List.of("cells", "unknowns", "mass.end", "errors.T.l2", "errors.p.max", "probes.0.p")) {
                assertThat(number(summaries.get(k), key)).isCloseTo(number(summaries.get(0), key), within(1e-9));
            }
        }
    }

    /** Two vertices on three ranks skip the partitioner; four go through it. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aRankWithNoCellsTakesPart(int cells) {
        String file = pentaflow.write("case.toml", """
                mesh.box = { to = [1], cells = [%d] }
                time = { method = "fst", end = 2, slabs = 2 }
                initial = { p = 1e5, T = 300 }
                boundary.default.type = "wall"
                source.energy = 1e4
                exact.p = "1e5 + 0.4 * 1e4 * t"
                solver.tolerance = 1e-10
                """.formatted(cells));
        assertThat(number(pentaflow.solve(file, 3), "errors.p.max")).isLessThan(1e-4);
    }
}
