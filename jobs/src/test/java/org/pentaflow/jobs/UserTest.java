package org.pentaflow.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test the command, in a fresh folder. */
public abstract class UserTest {
    protected Pentaflow pentaflow;

    @BeforeEach
    void enter(@TempDir Path folder) {
        pentaflow = new Pentaflow(folder);
    }

    protected static double number(JsonNode summary, String path) {
        JsonNode value = summary.at("/" + path.replace('.', '/'));
        assertThat(value.isNumber()).as("%s in %s", path, summary).isTrue();
        return value.asDouble();
    }
}
