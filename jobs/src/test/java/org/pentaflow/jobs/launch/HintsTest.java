package org.pentaflow.jobs.launch;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentaflow.core.InputException;

class HintsTest {
    private static final Map<String, String> CASES = Map.of(
            "gas", """
                    mesh.box = { to = [1, 1], cells = [2, 2] }
                    time = { method = "sst", end = 1, slabs = 2 }
                    initial = { p = 1e5, u = [1, 0], T = 300 }
                    boundary.xmin = { type = "reservoir", p = 2e5, T = 300 }
                    boundary.ymax = { type = "wall", u = [1, 0] }
                    boundary.default = { type = "slip" }
                    output.probes = [[0.5, 0.5]]
                    """,
            "heat", """
                    equations = "heat"
                    mesh.box = { to = [1, 1], cells = [2, 2] }
                    time.method = "steady"
                    boundary.ymin = { type = "value", u = 1 }
                    boundary.default = { type = "flux", q = 0 }
                    output.probes = [[0.5, 0.5]]
                    """);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gas  | p = 2e5       | p0 = 2e5         | total pressure only with type = "reservoir"
            gas  | slabs = 2     | dt = 0.5         | the step is end / slabs
            gas  | "slip"        | "symmetry"       | here that is "slip"
            gas  | "slip"        | "noSlip"         | here that is "wall"
            gas  | "slip"        | "cyclic"         | here that is "periodic"
            gas  | "reservoir"   | "inlet"          | here that is "reservoir"
            gas  | "reservoir"   | "freestream"     | here that is "farfield"
            gas  | "sst"         | "transient"      | here that is "sst"
            gas  | "sst"         | "ust"            | the mesh's last coordinate is time
            gas  | slabs = 2     | slabs = 2, to = 1 | valid here: method
            heat | "steady"      | "stedy"          | did you mean "steady"
            heat | "flux"        | "symmetry"       | with q = 0
            """)
    void oneMistakeDrawsOneMessageThatLeadsToTheRemedy(String equation, String right, String wrong, String advice)
            throws IOException {
        Path file = Files.writeString(folder.resolve("case.toml"), CASES.get(equation));
        PreparedCase.load(file, List.of(), warning -> {});
        Files.writeString(file, CASES.get(equation).replace(right, wrong));
        assertThatThrownBy(() -> PreparedCase.load(file, List.of(), warning -> {}))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(advice)
                .hasMessageNotContaining("\n");
    }
}
