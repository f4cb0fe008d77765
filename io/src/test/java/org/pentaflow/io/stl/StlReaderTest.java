package org.pentaflow.io.stl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pentaflow.core.InputException;

class StlReaderTest {
    private static final double[] POINTS = {0, 0, 0, 1.5, 0, 0, 0, -0.25, 2};
    private static final String TEXT = """
    solid a part
    facet normal 0 0 1
      outer loop
        vertex 0 0 0
        vertex +1.5e+00 0. .0
        vertex 0 -2.5E-1\t2
      endloop
    endfacet
    endsolid a part
    """;

    @TempDir
    Path folder;

    @Test
    void textAndBinaryAgree() throws IOException {
        for (byte[] bytes : List.of(
                TEXT.getBytes(StandardCharsets.UTF_8),
                ("\uFEFF" + TEXT.toUpperCase(Locale.ROOT).replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE),
                binary())) {
            assertThat(read(bytes)).containsExactly(POINTS);
        }
        assertThat(read((TEXT + TEXT).getBytes(StandardCharsets.UTF_8))).hasSize(18);
    }

    @Test
    void aFileThatIsCutOffAnywhereIsRefused() {
        for (byte[] whole :
                List.of(TEXT.substring(0, TEXT.indexOf("endsolid") + 8).getBytes(StandardCharsets.UTF_8), binary())) {
            for (int length = 0; length < whole.length; length++) {
                byte[] part = Arrays.copyOf(whole, length);
                assertThatThrownBy(() -> read(part))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining("part.stl");
            }
        }
    }

    @Test
    void aBadNumberIsNamedByItsLine() {
        assertThatThrownBy(() -> read(TEXT.replace("1.5", "1,5").getBytes(StandardCharsets.UTF_8)))
                .hasMessageContaining("part.stl:5: a vertex needs three numbers");
    }

    private double[] read(byte[] bytes) throws IOException {
        return StlReader.read(Files.write(folder.resolve("part.stl"), bytes));
    }

    /** Its header starts as text does. */
    private static byte[] binary() {
        ByteBuffer buffer = ByteBuffer.allocate(134).order(ByteOrder.LITTLE_ENDIAN);
        buffer.put("solid a".getBytes(StandardCharsets.UTF_8)).putInt(80, 1).position(96);
        Arrays.stream(POINTS).forEach(x -> buffer.putFloat((float) x));
        return buffer.array();
    }
}
