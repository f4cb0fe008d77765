package org.pentaflow.verification.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;

/** A checkpoint of each kind of run, as release 1 wrote it part of the way through. These files never change. */
class FirstCheckpointsIT extends UserTest {
    private static final Path FIXTURES = Pentaflow.ROOT.resolve("verification/src/test/resources/format-1/checkpoints");

    /** The values are those of release 1's own restart. The tolerances of the gas allow for its other τ. */
    @ParameterizedTest
    @CsvSource({
        "auto, slab 3/6, probes.0.p, 100773.987, 1",
        "steady, iteration 2, probes.0.u.0, 29.925, 0.3",
        "ust, iteration 1, probes.0.p, 105210.186, 5",
        "heat, cycle 2, probes.0.u, 0.26916190, 1e-7",
        "incompressible, iteration 1, probes.0.u.0, 0.11925386, 1e-7"
    })
    void restartsAndFinishes(String kind, String position, String key, double expected, double tolerance) {
        String file = FIXTURES.resolve(kind + ".toml").toString();
        String restart = "--restart " + FIXTURES.resolve(kind + ".h5");
        // A gas goes on by release 1's method, so that its values can be compared.
        String[] method =
                switch (kind) {
                    case "auto" -> new String[] {"time.cut=numbers", "flow.stabilisation=paper"};
                    case "steady" -> new String[] {"flow.walls=strong"};
                    default -> new String[0];
                };
        JsonNode summary = pentaflow.solve(
                file, 2, Stream.concat(Stream.of(restart), Stream.of(method)).toArray(String[]::new));
        assertThat(pentaflow.read("out/run.log")).containsPattern("Restarting after .*" + position);
        assertThat(summary.get("status").asText()).isEqualTo("finished");
        assertThat(number(summary, key)).isCloseTo(expected, within(tolerance));
        JsonNode unbroken = pentaflow.solve(file, 1, method);
        assertThat(number(summary, key)).isCloseTo(number(unbroken, key), withinPercentage(1e-3));
    }

    /** The defaults of a march have changed since. On this coarse mesh that moves the wave of 774 Pa by under 2 %. */
    @Test
    void aMarchAlsoGoesOnWithTheDefaults() {
        JsonNode summary = pentaflow.solve(
                FIXTURES.resolve("auto.toml").toString(), 1, "--restart " + FIXTURES.resolve("auto.h5"));
        assertThat(number(summary, "probes.0.p") - 1e5).isCloseTo(773.987, withinPercentage(2));
    }
}
