package org.pentaflow.io.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.core.InputException;
import org.pentaflow.core.mesh.BoxMesh;
import org.pentaflow.core.mesh.Group;
import org.pentaflow.core.mesh.MeshStatistics;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.hdf5.FileFormat;
import org.pentaflow.io.hdf5.Hdf5File;
import org.pentaflow.io.results.ResultSeries;

class MeshFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aMeshComesBackAsWritten(int d) {
        Random random = new Random(d);
        SimplexMesh mesh = BoxMesh.create(
                new double[d],
                random.doubles(d, 1, 2).toArray(),
                random.ints(d, 1, 3).toArray());
        MeshFile.write(folder.resolve("a b.h5"), mesh);
        assertThat(MeshFile.read(folder.resolve("a b.h5")))
                .usingRecursiveComparison()
                .isEqualTo(mesh);
    }

    @Test
    void formatVersionOneStillOpens() {
        SimplexMesh mesh = MeshFile.read(Path.of("src/test/resources/format-1/mesh.h5"));
        assertThat(MeshStatistics.of(mesh).measure()).isCloseTo(2, within(1e-12));
        assertThat(mesh.groups().all()).extracting(Group::name).containsExactly("ends", "sides", "gas");
    }

    @Test
    void otherFilesAreRefusedByName() throws IOException {
        Path path = folder.resolve("x.h5");
        Hdf5File.write(path, null, new FileFormat("pentaflow mesh", 99), file -> {});
        assertThatThrownBy(() -> MeshFile.read(path)).hasMessageContainingAll("x.h5", "newer", "99");
        Hdf5File.write(path, null, ResultSeries.FORMAT, file -> {});
        assertThatThrownBy(() -> MeshFile.read(path)).hasMessageContaining("pentaflow result file");
        Files.writeString(path, "text");
        assertThatThrownBy(() -> MeshFile.read(path))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("x.h5");
    }
}
