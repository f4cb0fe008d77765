package org.pentaflow.jobs.casefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.core.InputException;
import org.pentaflow.core.boundary.Slip;
import org.pentaflow.core.carve.MovingBodies;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.gas.Gas;
import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.mesh.Group;
import org.pentaflow.core.mesh.Groups;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.solver.setup.Case;
import org.pentaflow.solver.setup.SolverSettings;
import org.pentaflow.solver.setup.TimeSettings;

class CaseFileTest {
    /** The unit square. Its left side is xmin, its right side both "out let" and 9, and its diagonal "cut". */
    private static final SimplexMesh SQUARE = new SimplexMesh(
            2,
            new double[] {0, 0, 1, 0, 1, 1, 0, 1},
            new int[] {0, 1, 2, 0, 2, 3},
            new int[] {2, -3, 4, 4, 1, -3},
            new Groups(
                    List.of(
                            new Group(1, 1, "xmin", 1),
                            new Group(1, 2, "out let", 1),
                            new Group(1, 9, "9", 1),
                            new Group(1, 3, "cut", 1),
                            new Group(2, 1, "fluid", 2)),
                    List.of(
                            new Groups.Patch(List.of(0), 1, 0),
                            new Groups.Patch(List.of(1, 2), 1, 0),
                            new Groups.Patch(List.of(3), 0, 1),
                            new Groups.Patch(List.of(), 2, 0))));

    private static final String CASE = """
            [define]
            p0 = "2 * half"
            half = 5e4
            [mesh]
            file = "my duct.msh"
            [time]
            end = 2
            slabs = 100
            [initial]
            p = "p0 + x"
            T = 300
            [boundary.1]
            type = "Open"
            u = ["free", "t"]
            [boundary.default]
            type = "slip"
            """;

    @TempDir
    Path folder;

    private CaseFile read(String text, String... overrides) throws IOException {
        return CaseFile.read(Files.writeString(folder.resolve("case.toml"), text), List.of(overrides));
    }

    private Case check(String text, String... overrides) throws IOException {
        return CaseChecks.check(read(text, overrides), SQUARE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{ shape = 'hypot(x, y) - 0.2', move = ['0.5 + 0.3 * sin(9 * t)', 'if(t > 0.7, 0.2, 0.6)'] }",
                "{ shape = 'max(abs(x - 0.6) - 0.2, abs(y - 0.5) - 0.1)', turn = { angle = '5 * t', centre = [0.4, 0.4] }, move = ['0.1 * t', 0] }",
                "{ shape = '(x - t / 2)^2 + (y - 0.5)^2 - 0.02 * (1 + t)' }"
            })
    void aBodyIsFoundWhereverItIs(String body) throws IOException {
        MovingBodies bodies = read(
                        CASE, "time.slabs=7", "body.a=" + body, "body.b={ shape = 'hypot(x - 0.3, y - t / 2) - 0.1' }")
                .bind(2, SQUARE.groups())
                .bodies();
        Random random = new Random(3);
        int inside = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            double[] point = {random.nextDouble(), random.nextDouble(), 2 * random.nextDouble()};
            int first = IntStream.range(0, 2)
                    .filter(k -> bodies.shapes().get(k).inside().test(point))
                    .findFirst()
                    .orElse(-1);
            assertThat(bodies.cover(Arrays.copyOf(point, 2), 2, point[2])).containsExactly(first);
            inside += first == 0 ? 1 : 0;
        }
        assertThat(inside).isGreaterThan(500);
        assertThat(bodies.shapes().get(0).reach().during(0, 0.1).extent(1)).isLessThan(1);
    }

    @Test
    void readsACaseWithItsDefaults() throws IOException {
        Case flow = check(CASE);
        GasProblem problem = problem(flow);
        assertThat(flow.time()).isEqualTo(new TimeSettings(TimeMethod.SST, 2, 100));
        assertThat(flow.solver()).isEqualTo(new SolverSettings(1e-6, true, 30, List.of()));
        assertThat(flow.output().every()).isEqualTo(5);
        assertThat(problem.gas()).isEqualTo(Gas.AIR);
        assertThat(problem.scheme().inverseEstimate()).isEqualTo(36);
        assertThat(problem.initial().get(0).at(7, 0, 0, 0)).isEqualTo(100_007);
        assertThat(problem.initial().get(2).at(7, 0, 0, 0)).isZero();
        assertThat(problem.boundary(1).values().has(1)).isFalse();
        assertThat(problem.boundary(1).values().get(2).at(0, 0, 0, 4)).isEqualTo(4);
        assertThat(problem.boundary(2)).isInstanceOf(Slip.class);
        assertThat(problem.boundaries().get(2)).isEmpty();
        assertThat(problem.source().isEmpty()).isTrue();
    }

    private List<String> warnings(String overrides) throws IOException {
        List<String> warnings = new ArrayList<>();
        CaseChecks.check(read(CASE, overrides.split(" & ", -1)), SQUARE, warnings::add);
        return warnings;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time.cut | time.method=fst & time.cut=flow
            time.refine_max | time.refine_max=4
            flow.quadrature | flow.quadrature=centre & flow.shock_capturing=true
            flow.tau | flow.quadrature=centre & flow.tau=cell
            flow.stabilisation | flow.stabilisation=paper & time.method=steady
            flow.stabilisation | flow.stabilisation=paper & flow.tau_step=1e-3
            """)
    void aKeyWithNoEffectDrawsAWarning(String key, String overrides) throws IOException {
        assertThat(warnings(overrides))
                .singleElement()
                .asString()
                .contains("--set " + key + ": this has no effect, as ");
    }

    /** A step is 0.02 s long. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "if(t < 1e-4, 1, 0)",
                "if(t > 0.7131 and t < 0.7131001, 1, 0)",
                "1e5 - exp(-((t - 1.2345) / 1e-5)^2)",
                "if(abs(t - 0.311) < 1e-3 and x > 0.5, 1, 0)",
                "sin(2 * pi * t / 0.023)",
                "if(mod(t, 0.1) < 0.003, 1, 0)"
            })
    void aValueThatOutrunsTheStepsDrawsAWarning(String formula) throws IOException {
        assertThat(warnings("source.energy=" + formula))
                .singleElement()
                .asString()
                .contains("source.energy: this changes faster than the time steps");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "min(1, t / 1e-4)",
                "if(t < 0.7131, 0, 1)",
                "if(t < 0.7131, 1, 0)",
                "if(t < 0.02, 1, 0)",
                "1e5 + sin(2 * pi * t / 0.1)",
                "exp(-((x - t) / 0.1)^2)",
                "1 + 0 * sin(t)"
            })
    void oneThatTheyFollowDrawsNone(String formula) throws IOException {
        assertThat(warnings("source.energy=" + formula + " & flow.stabilisation=paper & time.cut=flow"))
                .isEmpty();
    }

    @Test
    void readsTheOptionalTables() throws IOException {
        Case flow = check(
                CASE,
                "time.method=STEADY",
                "gas.viscosity=T / half",
                "source={ mass = 1, momentum = [2, 3], energy = -4 }",
                "exact.T=y",
                "flow.tau=cell",
                "solver.petsc=-pc_type lu",
                "output.probes=[[1, '1/2']]",
                "boundary.9={ type = 'wall', T = 350 }",
                "boundary.out let={ type = 'wall', T = '700 / 2' }");
        assertThat(flow.time()).isEqualTo(new TimeSettings(TimeMethod.STEADY, 0, 1));
        assertThat(flow.solver()).isEqualTo(new SolverSettings(1e-6, true, 500, List.of("-pc_type", "lu")));
        assertThat(problem(flow).gas().viscosity().at(500)).isEqualTo(0.01);
        assertThat(problem(flow).source().get(2).at(0, 0, 0, 0)).isEqualTo(3);
        assertThat(problem(flow).source().get(3).at(0, 0, 0, 0)).isEqualTo(-4);
        assertThat(problem(flow).scheme().tauPerCell()).isTrue();
        assertThat(problem(flow).boundary(2).values().get(3).at(0, 0, 0, 0)).isEqualTo(350);
        assertThat(flow.exact().get(3).at(0, 6, 0, 0)).isEqualTo(6);
        assertThat(flow.output().probes()).containsExactly(new double[] {1, 0.5});
    }

    @Test
    void oneDimensionNeedsNoBrackets() throws IOException {
        CaseFile file =
                read(CASE, "mesh.box={ to = 4, cells = 8 }", "initial.u=3", "boundary.1.u=0", "output.probes=[1, 2]");
        assertThat(file.mesh().source()).isNull();
        assertThat(file.mesh().box().cells()).containsExactly(8);
        Case flow =
                file.bind(1, new Groups(List.of(new Group(0, 1, "a", 1)), List.of(new Groups.Patch(List.of(0), 1, 0))));
        assertThat(problem(flow).initial().get(1).at(0, 0, 0, 0)).isEqualTo(3);
        assertThat(flow.output().probes()).containsExactly(new double[] {1}, new double[] {2});
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            equations=compresible-flow | did you mean "compressible-flow"?
            slabs=3 | it belongs in [time]
            time=3 | expected a table
            time.slabs=0 | at least 1
            define.half=p0 | p0 -> half -> p0
            define.half=[1] | expected a number
            define.t=1 | built in
            mesh.scale=[1, 2, 3] | needs 2 components
            mesh.scal=2 | did you mean "scale"?
            mesh.box={ to = [1, 0], cells = [1, 1] } | not along axis 2
            mesh.box={ to = [1, 1], cells = [1e6, 1e6] } | the limit is
            gas.gamma=1 | greater than 1
            gas.R=nan | must be finite
            gas.viscosity=-1 | 0 or more
            gas.viscosity=sutherlnd | did you mean "sutherland"?
            gas.viscosity=200 - T | but is -100 at T = 300
            initial.u=0 | needs 2 components
            initial.u=['free', 0] | only an open boundary
            initial.p=po | column 1: unknown name "po"; did you mean "p0"?
            initial.T=1 - x * y | but is 0 at (1, 1)
            boundary.1.p=2 - t * y | but is 0 at (0, 1), t = 2
            boundary.default.p=1 | takes only T
            boundary.xmn.type=wall | are xmin (1), out let (2), 9; did you mean "xmin"?
            boundary.fluid.type=wall | is a group of surfaces
            boundary.cut.type=wall | only interior
            boundary.xmin.type=wall | conflicts with [boundary.1] on 1 facet of "xmin"
            source.mass=sqrt(-x) | must be finite, but is NaN at (0.666667, 0.333333)
            exact.p=1 / (t - 2) | Infinity at (0, 0), t = 2
            output.probes=[[0.5, 1.5]] | (0.5, 1.5) is outside the mesh, which spans [0, 1] x [0, 1]
            output.probes=[0.5, 0.5] | a list of points
            """)
    void namesOneMistakeOnce(String override, String cause) {
        assertThatThrownBy(() -> check(CASE, override))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause)
                .hasMessageNotContaining("\n");
    }

    @Test
    void listsTheMistakesOfAllStepsTogether() {
        String text = CASE.replace("slabs", "slab").replace("p0 + x", "x").replace("default", "9");
        assertThatThrownBy(() -> check(text, "boundary.out let.type=wall"))
                .hasMessageContainingAll(
                        "4 mistakes",
                        "case.toml:8: time.slab: unknown key",
                        "case.toml:10: initial.p: must be greater than 0, but is 0 at (0, 0)",
                        "no condition on 2 facets in no group",
                        "on 1 facet of \"out let\" and \"9\"");
        assertThatThrownBy(() -> read(text.replace("file", "fiel")))
                .hasMessageContainingAll("2 mistakes", "mesh.fiel", "time.slab:");
    }

    @Test
    void theCaseAsRunReadsTheSameFromElsewhere() throws IOException {
        Path mesh = Files.createFile(folder.resolve("my duct.msh"));
        CaseFile file = read(CASE, "time.slabs=7");
        Path copy = Files.createDirectory(folder.resolve("out")).resolve("case.toml");
        CaseFile again = CaseFile.read(Files.writeString(copy, file.asRun()), List.of());
        assertThat(file.mesh().source()).isEqualTo("my duct.msh");
        assertThat(again.mesh().source()).isEqualTo(mesh.toString());
        assertThat(again.bind(2, SQUARE.groups()).time().slabs()).isEqualTo(7);
        assertThat(again.asRun()).isEqualTo(file.asRun());
        assertThat(read(CASE, "mesh.file=kuhn2").asRun()).contains("file = \"kuhn2\"");
    }

    @Test
    void damagedFilesAreReadOrRefusedCleanly() throws IOException {
        Random random = new Random(3);
        String alphabet = "[]{}=.,\"'\\\n#-0ex ";
        int refused = 0;
        for (int round = 0; round < 1000; round++) {
            StringBuilder text = new StringBuilder(CASE);
            for (int i = random.nextInt(3); i >= 0; i--) {
                text.setCharAt(random.nextInt(text.length()), alphabet.charAt(random.nextInt(alphabet.length())));
            }
            try {
                check(text.toString());
            } catch (InputException e) {
                assertThat(e).hasMessageContaining("case.toml");
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 999);
    }

    @Test
    void theReferenceHasEveryKeyAndASoundExample() throws IOException {
        String page = Files.readString(Path.of(System.getProperty("pentaflow.root"), "docs", "case-file.md"));
        String example = page.substring(page.indexOf("```toml") + 7, page.indexOf("\n```\n"));
        CaseFile file = read(example + "\n[body.ball]\nshape = 'x'\n");
        assertThat(file.bind(2, SQUARE.groups()).time().slabs()).isEqualTo(50);
        assertThat(file.knownKeys())
                .contains("mesh.box.cells", "boundary.xmin.p")
                .allSatisfy(key -> {
                    String general = key.replaceFirst("^(boundary|define|body)\\.[^.]+", "$1.NAME");
                    assertThat(page).containsAnyOf("| `" + general + "`", "| `" + general + ".");
                });
    }

    private static GasProblem problem(Case flow) {
        return (GasProblem) flow.equation();
    }
}
