package org.pentaflow.verification;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.pentaflow.jobs.api.Job;

/** Gives each test the command, in a fresh folder. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
public abstract class UserTest {
    protected Pentaflow pentaflow;

    private static boolean hasOwnCores;

    @BeforeAll
    static void takeOwnCores() throws IOException, InterruptedException {
        Integer fork = Integer.getInteger("pentaflow.fork");
        if (fork != null && !hasOwnCores) {
            hasOwnCores = true;
            Cores.takeShare(fork);
        }
    }

    @BeforeEach
    void enter(@TempDir Path folder) {
        pentaflow = new Pentaflow(folder);
    }

    /** A run of an example case, into a folder of this name. */
    protected Job job(String example, String folder) {
        return new Job(Path.of(Pentaflow.example(example)), pentaflow.folder().resolve(folder))
                .options("--force")
                .quiet();
    }

    protected static double number(JsonNode summary, String path) {
        JsonNode value = summary.at("/" + path.replace('.', '/'));
        assertThat(value.isNumber()).as("%s in %s", path, summary).isTrue();
        return value.asDouble();
    }

    /** The last row's value in the history of the folder "out". */
    protected double last(String column) {
        double[] values = pentaflow.column("out/history.csv", column);
        return values[values.length - 1];
    }
}
