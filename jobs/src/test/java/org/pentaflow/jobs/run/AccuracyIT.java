package org.pentaflow.jobs.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentaflow.jobs.Pentaflow;
import org.pentaflow.jobs.UserTest;

class AccuracyIT extends UserTest {
    /** The references come from an independent prototype. */
    @ParameterizedTest
    @CsvSource({"fst, 30.8, 89.4", "sst, 100.2, 286"})
    void pulseHasTheReferenceErrors(String method, double l2, double largest) {
        JsonNode summary = pentaflow.solve(Pentaflow.example("pulse"), 1, "time.method=" + method);
        assertThat(10 * number(summary, "errors.p.l2")).isCloseTo(l2, withinPercentage(3));
        assertThat(number(summary, "errors.p.max")).isCloseTo(largest, withinPercentage(3));
        assertThat(number(summary, "mass.end")).isCloseTo(number(summary, "mass.start"), withinPercentage(2e-6));
        assertThat(pentaflow.column("out/history.csv", "time")).hasSize(50).isSorted();
    }

    @ParameterizedTest
    @CsvSource({"2, fst, 8", "2, sst, 8", "3, fst, 6", "3, sst, 6", "2, steady, 8"})
    void manufacturedViscousFlowConvergesAtOrderTwo(int n, String method, int coarse) {
        String file = pentaflow.write("case.toml", ManufacturedFlow.tables(n, method.equals("steady")));
        JsonNode[] runs = new JsonNode[2];
        for (int level = 0; level < 2; level++) {
            int cells = coarse << level;
            runs[level] = pentaflow.solve(
                    file,
                    1,
                    "mesh.file=" + Pentaflow.mesh(n == 2 ? "unit-square.geo" : "unit-cube.geo"),
                    "mesh.parameters.size=" + 1.0 / cells,
                    "time.method=" + method,
                    "time.end=0.25",
                    "time.slabs=" + cells / 2);
        }
        // Gmsh's cells do not shrink by exactly the factor asked for.
        double refinement = Math.pow(number(runs[1], "cells") / number(runs[0], "cells"), 1.0 / n);
        for (String variable : List.of("p", "u", "T")) {
            String key = "errors." + variable + ".l2";
            double order = Math.log(number(runs[0], key) / number(runs[1], key)) / Math.log(refinement);
            System.out.printf("%dD %s: order %.2f in %s%n", n, method, order, variable);
            assertThat(order).as(variable).isGreaterThan(variable.equals("p") ? 0.9 : 1.85);
        }
    }

    @Test
    void uniformFlowSlipsAlongTiltedWalls() {
        String state = "p = 1e5\nT = 300\nu = [\"100 * cos(pi / 6)\", \"100 * sin(pi / 6)\"]\n";
        String file = pentaflow.write(
                "case.toml",
                "[initial]\n" + state + "[exact]\n" + state + "[boundary.ends]\ntype = \"open\"\n" + state
                        + "[boundary.sides]\ntype = \"slip\"\n[time]\nend = 0.01\nslabs = 3\n");
        JsonNode summary = pentaflow.solve(file, 2, "mesh.file=" + Pentaflow.mesh("tilted-channel.geo"));
        assertThat(number(summary, "errors.u.max")).isLessThan(1e-9);
    }

    @Test
    void aClosedTiltedBoxKeepsItsMass() {
        String file = pentaflow.write("case.toml", """
                initial = { p = "1e5 + 1e3 * x * y", T = 300 }
                boundary.default.type = "slip"
                time = { end = 0.004, slabs = 8 }
                solver.tolerance = 1e-9
                """);
        JsonNode summary = pentaflow.solve(file, 1, "mesh.file=" + Pentaflow.mesh("tilted-channel.geo"));
        assertThat(number(summary, "mass.end")).isCloseTo(number(summary, "mass.start"), withinPercentage(1e-6));
    }
}
