package org.pentaflow.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DurationsTest {
    @ParameterizedTest
    @CsvSource({
        "90s, 90",
        "1.5h, 5400",
        "2H 30min, 9000",
        "10, 600",
        "10:30, 630",
        "01:00:05, 3605",
        "2-12, 216000",
        "1-00:01:01, 86461"
    })
    void readsUnitsAndSlurmsForms(String text, double seconds) {
        assertThat(Durations.seconds(text)).isEqualTo(seconds);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "0", "soon", "5 parsecs", "-3s"})
    void refusesAnythingElse(String text) {
        assertThatThrownBy(() -> Durations.seconds(text)).hasMessageContaining("not a duration");
    }
}
