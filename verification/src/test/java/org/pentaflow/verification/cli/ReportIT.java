package org.pentaflow.verification.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pentaflow.cluster.Machine;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;

/** The report in a real browser. A page of the test's own holds it in a frame, works its controls, and writes down what it shows. */
class ReportIT extends UserTest {
    private static final String DRIVER = """
            <pre id=seen></pre><iframe src='out/report.html' width=1400 height=900></iframe>
            <script>
            onload = () => {
              const page = frames[0].document, part = id => page.getElementById(id), seen = {};
              const set = (id, value) => { part(id).value = value; part(id).dispatchEvent(new Event('input')); };
              // The colour at a point of the unit square.
              const colour = (x, y) => {
                const {width, height} = part('picture'), side = (height - 50) / 1.02;
                return [...part('picture').getContext('2d').getImageData(28 + width / 2 + (x - 0.5) * side, height / 2 - 15 - (y - 0.5) * side, 1, 1).data];
              };
              seen.fields = [...part('field').options].map(option => option.text).join();
              seen.width = part('picture').width;
              const picture = () => part('picture').toDataURL();
              seen.changes = ['edges', 'arrows'].map(id => {
                const before = picture();
                part(id).click();
                const after = picture();
                part(id).click();
                return after !== before && picture() === before;
              }).join();
              set('slider', part('slider').max);
              set('field', 'time_factor');
              seen.last = {time: part('time').value, high: part('high').value, left: colour(0.1, 0.1), right: colour(0.9, 0.1), body: colour(0.33, 0.5), later: colour(0.67, 0.5)};
              set('slider', 0);
              seen.first = {time: part('time').value, body: colour(0.33, 0.5), later: colour(0.67, 0.5)};
              set('field', 'T');
              set('range', 'own');
              seen.first.high = part('high').value;
              document.getElementById('seen').textContent = JSON.stringify(seen);
            };
            </script>
            """;

    /** What this page, which holds the report in a frame, has written into its element "seen". */
    private JsonNode browse(String driver) {
        assumeTrue(Machine.hasProgram("chromium"), "Chromium is not installed");
        pentaflow.write("driver.html", driver);
        String dom = pentaflow
                .execute(List.of(
                        "chromium",
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-background-networking",
                        "--host-resolver-rules=MAP * ~NOTFOUND",
                        "--user-data-dir=profile",
                        "--allow-file-access-from-files",
                        "--dump-dom",
                        pentaflow.folder().resolve("driver.html").toUri().toString()))
                .expect(0)
                .out();
        return Pentaflow.json(dom.replaceFirst("(?s).*<pre id=\"seen\">(.*)</pre>.*", "$1"));
    }

    @Test
    void aDomainTooThinToSeeOpensWhereSomethingHappens() {
        pentaflow.write("ring.geo", """
                SetFactory("OpenCASCADE");
                Disk(1) = {0, 0, 0, 1}; Disk(2) = {0, 0, 0, 0.98};
                BooleanDifference(3) = { Surface{1}; Delete; }{ Surface{2}; Delete; };
                Mesh.MeshSizeMax = 0.01;
                """);
        pentaflow.solve(pentaflow.write("case.toml", """
                mesh.file = "ring.geo"
                time = { end = 1e-6, slabs = 1 }
                initial = { p = 1e5, T = 300, u = [0, "exp(-(hypot(x - 0.99, y) / 0.03)^2)"] }
                boundary.default.type = "wall"
                """), 1);
        JsonNode seen = browse("""
                <pre id=seen></pre><iframe src='out/report.html' width=1000 height=900></iframe>
                <script>
                onload = () => {
                  const picture = frames[0].document.getElementById('picture');
                  const colour = row => [...picture.getContext('2d').getImageData(28 + picture.width / 2, row, 1, 1).data];
                  document.getElementById('seen').textContent = JSON.stringify({centre: colour(picture.height / 2 - 15), above: colour(picture.height / 5)});
                };
                </script>
                """);
        // The whole ring would have its hole at the centre. The puff is yellow, and the still gas above it is violet.
        assertThat(number(seen, "centre.1")).isGreaterThan(220);
        assertThat(number(seen, "above.1")).isLessThan(40);
        assertThat(number(seen, "above.3")).isEqualTo(255);
    }

    @Test
    void theSliderAndTheChoiceOfFieldShowAMovingBody() {
        pentaflow.solve(pentaflow.write("case.toml", """
                mesh.box = { to = [1, 1], cells = [12, 12] }
                time = { end = 0.04, slabs = 8, refine = [{ where = "x > 0.7", factor = 2 }] }
                initial = { p = 1e5, T = 300 }
                body.disc = { shape = "hypot(x, y) - 0.19", move = ["0.38 + 6 * t", 0.5] }
                boundary.default.type = "wall"
                output = { surfaces = ["disc"], reference = { p = 1e5, dynamic_pressure = 20 } }
                """), 1);
        JsonNode seen = browse(DRIVER);
        assertThat(seen.path("fields").asText())
                .contains("speed (m/s)", "u_y (m/s)", "p (Pa)", "density (kg/m³)", "time factor");
        assertThat(seen.path("changes").asText()).isEqualTo("true,true");
        assertThat(number(seen, "width")).isGreaterThan(1300);
        assertThat(Stream.of("/last/time", "/last/high", "/first/time", "/first/high")
                        .map(path -> seen.at(path).asText()))
                .containsExactly("t = 0.04 s", "2", "t = 0 s", "300 K");
        // The scale runs from violet to yellow, and nothing is painted within the body.
        assertThat(number(seen, "last.left.1")).isLessThan(20);
        assertThat(number(seen, "last.right.1")).isGreaterThan(220);
        assertThat(Stream.of("first.body", "first.later", "last.body", "last.later")
                        .map(place -> number(seen, place + ".3")))
                .containsExactly(0.0, 255.0, 255.0, 0.0);
        assertThat(pentaflow.read("out/report.html"))
                .contains(">Cp<", ">Cf, ", "disc.drag_coefficient")
                .doesNotContain("src=", "href=");
    }

    @Test
    void aLargeRunHasASmallReport() {
        pentaflow.solve(pentaflow.write("case.toml", """
                mesh.box = { to = [1, 1], cells = [180, 180] }
                time = { end = 1e-3, slabs = 16 }
                initial = { p = 1e5, T = 300 }
                boundary.default.type = "wall"
                """), 1);
        assertThat(pentaflow.read("out/report.html").length()).isBetween(2_000_000, 3_600_000);
    }
}
