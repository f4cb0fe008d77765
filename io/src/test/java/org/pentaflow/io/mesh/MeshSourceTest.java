package org.pentaflow.io.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.core.InputException;
import org.pentaflow.core.mesh.Group;
import org.pentaflow.core.mesh.MeshStatistics;
import org.pentaflow.core.mesh.SimplexMesh;

/** A unit square of two triangles whose lower side is a group, in each format; | stands for a line's end. */
class MeshSourceTest {
    private static final Map<String, String> SQUARES = Map.of(
            "su2",
                    "% a square|NDIME=2|NPOIN= 4 4|0 0|1 0|1 1 2|0 1|NELEM= 2|5 0 1 2|5 0 2 3 1|NMARK= 1|MARKER_TAG= 7|MARKER_ELEMS= 1|3 0 1|FFD_NBOX= 1|0 1|",
            "medit",
                    "# a square|MeshVersionFormatted 2|Dimension|2|Vertices 4|0 0 0|1 0 0|1 1 0|0 1 0|Corners 1|1|Triangles 2|1 2 3 0|1 3 4 0|Edges 1|1 2 7|End|",
            "vtk5",
                    "# vtk DataFile Version 5.1||ASCII|DATASET UNSTRUCTURED_GRID|POINTS 4 float|0 0 0 1 0 0 1 1 0 0 1 0|METADATA|INFORMATION 0||CELLS 4 8|OFFSETS vtktypeint64|0 3 6 8|"
                            + "CONNECTIVITY vtktypeint64|0 1 2 0 2 3 0 1|CELL_TYPES 3|5 5 3|POINT_DATA 4|VECTORS v float|0 0 0 0 0 0 0 0 0 0 0 0|CELL_DATA 3|FIELD f 2|size 1 3 double|1 1 1|side 1 3 int|0 0 7|",
            "pixel",
                    "# vtk DataFile Version 3.0|a|ASCII|DATASET UNSTRUCTURED_GRID|POINTS 4 float|0 0 0 1 0 0 0 1 0 1 1 0|CELLS 2 8|4 0 1 2 3|2 0 1|CELL_TYPES 2|8 3|CELL_DATA 2|SCALARS side int|LOOKUP_TABLE default|0 7|",
            "unv",
                    "    -1|   164|1 SI 2|1.0D+0 1 1|273.15|    -1|    -1|  2411|11 1 1 11|0 0 0|12 1 1 11|1.0D+00 0 0|13 1 1 11|1 1 0|14 1 1 11|0 1 0|    -1|    -1|  2412|1 11 2 1 7 2|0 1 1|11 12|"
                            + "2 41 2 1 7 3|11 12 13|3 41 2 1 7 3|11 13 14|    -1|    -1|  2467|1 0 0 0 0 0 0 1|7|8 1 0 0|    -1|");

    @TempDir
    Path folder;

    private SimplexMesh load(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text.replace("|", "\n"), StandardCharsets.ISO_8859_1);
        return MeshSource.load(
                name, folder, Map.of(), warning -> assertThat(warning).contains("were cut"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"su2", "medit", "vtk5", "pixel", "unv"})
    void theContentTellsTheFormat(String format) throws IOException {
        for (String end : List.of("\n", "\r\n", "\r")) {
            SimplexMesh mesh = load("square.geo", SQUARES.get(format).replace("|", end));
            assertThat(MeshStatistics.of(mesh).measure()).isCloseTo(1, within(1e-14));
            assertThat(mesh.groups().all())
                    .extracting(Group::name, Group::dimension, Group::members)
                    .containsExactly(tuple("7", 1, 1L));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "su2, NELEM= 2, NELEM= 1, :10: expected a keyword",
        "su2, NELEM= 2, NELEM= 3, :11: expected more rows",
        "su2, 5 0 1 2|, 5 0 1 4|, :9: an element uses node 4",
        "su2, NMARK= 1, NMARK= 2, cut off",
        "su2, NDIME=2, NZONE= 2|NDIME=2, several zones",
        "medit, Triangles 2, Triangles 1, :14: expected a keyword",
        "vtk5, 5 5 3|, 5 42 3|, cell type 42",
        "pixel, UNSTRUCTURED_GRID, POLYDATA, :4: only an UNSTRUCTURED_GRID",
        "unv, 8 1 0 0, 8 9 0 0, holds element 9"
    })
    void aMistakeIsNamedWithItsLine(String format, String right, String wrong, String message) {
        assertThatThrownBy(() -> load("square", SQUARES.get(format).replace(right, wrong)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void gmshGetsOnlyTextThatIsNamedAsAGeometry() {
        assertThatThrownBy(() -> load("a.geo", "Point(1) = {0, 0, 0};\0")).hasMessageContaining("unknown kind");
        assertThatThrownBy(() -> load("a.txt", "Point(1) = {0, 0, 0};")).hasMessageContaining("unknown kind");
    }

    /** Named as a geometry, each would otherwise reach Gmsh as a script. */
    @ParameterizedTest
    @CsvSource({
        "'(0 \"a mesh\")|(2 3)|', Fluent",
        "'** a comment|*Heading|*NODE|', Abaqus",
        "'<?xml version=\"1.0\"?>|<VTKFile type=\"UnstructuredGrid\">', VTU",
        "'\u00c0\u00a8\u00a3\u00a9ADF Database Version A02011', CGNS",
        "'CDF\u0002', Exodus",
        "'solid a|facet normal 0 0 1', STL"
    })
    void otherFormatsAreRefusedByName(String start, String name) {
        assertThatThrownBy(() -> load("a.geo", start))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(name)
                .hasMessageNotContaining("Gmsh failed");
    }
}
