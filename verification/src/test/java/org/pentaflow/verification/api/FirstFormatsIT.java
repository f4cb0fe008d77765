package org.pentaflow.verification.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.slice.Hyperplane;
import org.pentaflow.core.slice.Slicer;
import org.pentaflow.io.results.Snapshot;
import org.pentaflow.io.results.SpaceTimeResult;
import org.pentaflow.jobs.api.Frame;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;

/** Results that version 1 of each format wrote. These files never change. */
class FirstFormatsIT extends UserTest {
    private static final Path FIXTURES = Pentaflow.ROOT.resolve("verification/src/test/resources/format-1");

    @Test
    void aSeriesOpensWhole() {
        Result result = Result.open(FIXTURES.resolve("run"));
        Frame frame = result.lastFrame();
        assertThat(result.history("time")).containsExactly(frame.time());
        assertThat(frame.fieldNames()).containsExactly("p", "u", "T", "density", "Mach");
        assertThat(frame.points()).containsExactly(0, 0, 0, 0.5, 0, 0, 1, 0, 0);
        assertThat(frame.cells()).containsExactly(0, 1, 1, 2);
        assertThat(frame.field("u")).containsExactly(30, 0, 0, 30, 0, 0, 30, 0, 0);
    }

    /** It holds u = x² + 2t, with degree 2. */
    @Test
    void aSpaceTimeResultIsCutExactly() {
        SpaceTimeResult result = SpaceTimeResult.read(FIXTURES.resolve("space-time-result.h5"));
        Bounds bounds = Bounds.of(result.mesh().coordinates(), 2);
        Snapshot cut = result.on(Slicer.cut(result.mesh(), Hyperplane.atTime(0.3, bounds)), 0.3);
        double[] exact = IntStream.range(0, cut.points().length / 3)
                .mapToDouble(k -> Math.pow(cut.points()[3 * k], 2) + 0.6)
                .toArray();
        assertThat(cut.field("u").orElseThrow().values()).hasSize(8).containsExactly(exact, within(1e-12));
    }
}
