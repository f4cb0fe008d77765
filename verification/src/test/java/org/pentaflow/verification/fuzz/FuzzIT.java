package org.pentaflow.verification.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;

/** A short, seeded run on each parser. -Dpentaflow.fuzz=100 makes it a hundred times as long. */
class FuzzIT extends UserTest {
    private static final int LENGTH = Integer.getInteger("pentaflow.fuzz", 1);

    @ParameterizedTest
    @CsvSource({
        "gmsh, 6000",
        "mfem, 3000",
        "foreign, 4000",
        "stl, 1500",
        "formula, 1500",
        "case, 400",
        "study, 400",
        "site, 400"
    })
    void noInputHangsCrashesOrExhaustsMemory(String parser, int runs) throws IOException {
        Files.createDirectory(pentaflow.folder().resolve("corpus"));
        writeSeeds(parser);
        Pentaflow.Outcome outcome = pentaflow.execute(List.of(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Dparser=" + parser,
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + Parsers.class.getName(),
                "--instrumentation_includes=org.pentaflow.**",
                "--custom_hook_includes=org.pentaflow.**",
                "-seed=1",
                "-runs=" + runs * LENGTH,
                "-timeout=20",
                "-max_len=4096",
                "corpus"));
        assertThat(outcome.code())
                .as("%s", outcome.err().substring(Math.max(0, outcome.err().length() - 5000)))
                .isZero();
        assertThat(outcome.err()).contains("Done " + runs * LENGTH + " runs");
    }

    private void writeSeeds(String parser) throws IOException {
        switch (parser) {
            case "gmsh" -> writeMeshes("msh22", "msh41", "msh22 -bin", "msh41 -bin");
            case "foreign" -> writeMeshes("su2", "mesh", "unv", "vtk", "vtk -bin");
            case "mfem" ->
                pentaflow.write(
                        "corpus/seed",
                        "MFEM mesh v1.0\ndimension 2\nelements 2\n1 2 0 1 2\n1 2 0 2 3\nboundary 1\n7 1 0 1\nvertices 4 2\n0 0\n1 0\n1 1\n0 1\n");
            case "stl" -> {
                pentaflow.write(
                        "corpus/text",
                        "solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 1\nvertex 0 1e0 1\nendloop\nendfacet\nendsolid\n");
                byte[] binary = new byte[134];
                binary[80] = 1;
                Files.write(pentaflow.folder().resolve("corpus/binary"), binary);
            }
            case "formula" ->
                pentaflow.write("corpus/seed", "if(x > 1 and not y <= 2, -sin(pi * t)^2 / 3e-2, max(x, y, z) ** 0.5)");
            case "case" -> {
                for (String name :
                        List.of("sod", "wedge", "pulse", "heat-front", "pump", "blow-by", "cylinder-carved")) {
                    Files.copy(
                            Path.of(Pentaflow.example(name)), pentaflow.folder().resolve("corpus/" + name));
                }
            }
            case "site" ->
                pentaflow.write(
                        "corpus/seed",
                        "partition = 'a'\nmodules = ['b']\nsbatch = ['--c=d']\nlauncher = \"srun 'e'\"\ncores_per_node = 4\n");
            default ->
                Files.copy(
                        Path.of(Pentaflow.example("blow-by-study")),
                        pentaflow.folder().resolve("corpus/seed"));
        }
    }

    private void writeMeshes(String... formats) {
        for (String options : formats) {
            pentaflow
                    .execute(Stream.concat(
                                    Stream.of("gmsh", Pentaflow.mesh("tilted-channel.geo")),
                                    Stream.of(("-2 -clscale 100 -o corpus/" + options.replace(" ", "") + ".msh -format "
                                                    + options)
                                            .split(" ")))
                            .toList())
                    .expect(0);
        }
    }
}
