package org.pentaflow.io.gmsh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.core.InputException;
import org.pentaflow.core.mesh.BoxMesh;
import org.pentaflow.core.mesh.Group;
import org.pentaflow.core.mesh.MeshStatistics;
import org.pentaflow.core.mesh.SimplexMesh;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class GmshReaderTest {
    private static final String SQUARE = """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $PhysicalNames
            1
            1 1 "entrée d'air"
            $EndPhysicalNames
            $Nodes
            4
            1 0 0 0
            2 1 0 0
            3 1 1 0
            4 0 1 0
            $EndNodes
            $Elements
            3
            1 1 2 1 1 1 2
            2 2 2 1 1 1 2 3
            3 2 2 1 1 1 3 4
            $EndElements
            """;

    private final Path file;
    private final List<String> warnings = new ArrayList<>();

    GmshReaderTest(@TempDir Path folder) {
        file = folder.resolve("a.msh");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "windows-1252", "UTF-16", "x-UTF-16LE-BOM"})
    void readsWhatEditorsSave(String encoding) throws IOException {
        String text = (encoding.equals("UTF-8") ? "\uFEFF" : "")
                + SQUARE.replace("$Nodes", "$Comments\n$Nodes\n$EndComments\n\n$Nodes")
                        .replace("\n", " \r\n");
        assertThat(read(text.getBytes(Charset.forName(encoding))).groups().all())
                .containsExactly(new Group(1, 1, "entrée d'air", 1), new Group(2, 1, "1", 2));
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3 1 1 0         | 3 1,0 1 0        | a.msh:12: expected a number, but found "1,0"
            3 1 1 0         | 3 NaN 1 0        | a.msh:12: a node's coordinate is NaN
            3 1 1 0         | 2 1 1 0          | node 2 is listed twice
            3 1 1 0         | 3 1 1 0.5        | curved or tilted surface
            3 1 1 0         | 3 2 0 0          | zero volume
            1 1 3 4         | 1 1 3 9          | a.msh:19: an element uses node 9
            1 1 3 4         | 1 3 2 1          | is listed twice
            3 2 2 1 1       | 3 34 2 1 1       | element type 34
            2.2 0 8         | 4 0 8            | format 4.0 is not supported
            2.2 0 8         | 4.1 1 3          | data size is 3
            $MeshFormat     | solid            | not a Gmsh mesh
            """)
    void namesThePlaceAndCause(String sound, String damaged, String message) {
        assertThatThrownBy(() -> read(SQUARE.replace(sound, damaged)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(file.toString(), message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\r", "\r\n"})
    void countsLinesWithAnyEnding(String ending) {
        assertThatThrownBy(() -> read(SQUARE.replace("1 1 3 4", "1 1 3 9").replace("\n", ending)))
                .hasMessageContaining("a.msh:19: an element uses node 9");
    }

    @Test
    void refusesACountThatTheFileCannotHold() {
        assertThatThrownBy(() -> read(SQUARE.replace("$Nodes\n4", "$Nodes\n2000000000")))
                .hasMessageContaining("a.msh:9: the count 2000000000 does not fit");
    }

    @Test
    void countsACellInTwoGroupsOnce() throws IOException {
        SimplexMesh mesh = read(SQUARE.replace("$Elements\n3", "$Elements\n4\n9 2 2 5 1 1 3 4"));
        assertThat(mesh.cellCount()).isEqualTo(2);
        assertThat(mesh.groups().all()).contains(new Group(2, 1, "1", 2), new Group(2, 5, "5", 1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 2 3 4", "2 3 4 1", "3 4 1 2", "4 1 2 3", "4 3 2 1"})
    void cutsAConcaveQuadrilateralInside(String nodes) throws IOException {
        SimplexMesh mesh = read(SQUARE.replace("2 1 0 0", "2 0.25 0.75 0")
                .replace("$Elements\n3", "$Elements\n2")
                .replace("2 2 2 1 1 1 2 3\n3 2 2 1 1 1 3 4", "2 3 0 " + nodes));
        assertThat(MeshStatistics.of(mesh).measure()).isCloseTo(0.25, within(1e-15));
        assertThat(warnings).singleElement().asString().contains("were cut");
    }

    @Test
    void readsEveryLayoutWithShuffledTagsAndCorners() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            SimplexMesh box = randomBox(random);
            SimplexMesh mesh = read(MshWriter.write(box, random));
            assertThat(mesh.coordinates()).isEqualTo(box.coordinates());
            assertThat(sortedCells(mesh)).isEqualTo(sortedCells(box));
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void refusesAFileCutAtAnyByte() {
        Random random = new Random(2);
        for (int trial = 0; trial < 1000; trial++) {
            byte[] whole = MshWriter.write(randomBox(random), random);
            byte[] cut = Arrays.copyOf(whole, random.nextInt(whole.length));
            assertThatThrownBy(() -> read(cut)).isInstanceOf(InputException.class);
        }
    }

    @Test
    void damageGivesAMeshOrAMessage() throws IOException {
        Random random = new Random(3);
        for (int trial = 0; trial < 3000; trial++) {
            byte[] bytes = trial % 4 == 0
                    ? SQUARE.getBytes(StandardCharsets.UTF_8)
                    : MshWriter.write(randomBox(random), random);
            for (int left = random.nextInt(3); left >= 0; left--) {
                bytes[random.nextInt(bytes.length)] =
                        (byte) (random.nextBoolean() ? random.nextInt() : '0' + random.nextInt(10));
            }
            try {
                assertThat(MeshStatistics.of(read(bytes)).measure()).isPositive();
            } catch (InputException e) {
                assertThat(e).hasMessageStartingWith(file.toString());
            }
        }
    }

    private static SimplexMesh randomBox(Random random) {
        int d = 1 + random.nextInt(3);
        return BoxMesh.create(
                new double[d],
                random.doubles(d, 1, 2).toArray(),
                random.ints(d, 1, 3).toArray());
    }

    private static List<String> sortedCells(SimplexMesh mesh) {
        return IntStream.range(0, mesh.cellCount())
                .mapToObj(cell -> Arrays.toString(IntStream.range(0, mesh.corners())
                        .map(a -> mesh.vertex(cell, a))
                        .sorted()
                        .toArray()))
                .sorted()
                .toList();
    }

    private SimplexMesh read(String text) throws IOException {
        return read(text.getBytes(StandardCharsets.UTF_8));
    }

    private SimplexMesh read(byte[] bytes) throws IOException {
        Files.deleteIfExists(file);
        return GmshReader.read(Files.write(file, bytes), warnings::add);
    }
}
