package org.pentaflow.translator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class TranslatorTest {
    /** The body stands on line 9. */
    private static final String SOURCE = """
        interface ElementKernel {}
        @interface Uniform {}
        final class Lanes { static boolean all(boolean b) { return b; } static double lookup(double[] t, double k) { return 0; } }
        abstract class Sized { final int m; Sized(int spaceDimension) { m = spaceDimension + 2; } }
        final class Sample extends Sized implements ElementKernel {
            @Uniform final double[] table = {}; final double[] own = new double[m]; final double factor = Math.PI / 2; double kept;
            Sample() { super(1); }
            void residual(double[] x) {
                %s
            }
            void copy(double[] from, double[] to) { to[0] = from[0]; }
            static double twice(double value) { return 2 * value; }
        }
        """;

    @TempDir
    Path folder;

    private String translate(String body) throws IOException {
        Files.writeString(folder.resolve("Sample.java"), SOURCE.formatted(body));
        return Translator.translate(folder, "");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "if (x[0] > 0) { x[1] = 0; } | differs between elements",
                "for (int k = 0; x[k] > 0; k++) { x[1] = 0; } | differs between elements",
                "int k = x[0] > 0 ? 1 : 0; | differs between elements",
                "x[(int) x[0]] = 1; | differs between elements",
                "x[0] = x[1] % 2; | only integers",
                "x[0] = Math.sinh(x[1]); | no source",
                "double[] more = new double[3]; | this kind of expression",
                "while (m > 9) { x[0] = 0; } | this kind of statement",
                "table[0] = 1; | may not be written",
                "copy(table, x); | may only be indexed",
                "copy(x, x); | may not overlap",
                "x[0] = x.length; | reads only",
                "long big = 1; | types are",
                "x[m << 1] = 0; | this operator",
                "java.util.Arrays.fill(x, 0); | must be a field"
            })
    void refusesWhatHasNoVectorFormAndNamesTheLine(String body, String cause) {
        assertThatThrownBy(() -> translate(body))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("Sample.java:9: ")
                .hasMessageContaining(cause);
    }

    @Test
    void aCommentChangesNothingThatIsCompiled() throws IOException {
        assertThat(translate("// a remark\n x[0] = 1;")).isEqualTo(translate("x[0] = 1;"));
    }

    /** Each lane takes its own branch, and the functions are right from the least double to the largest. */
    @Test
    void theCompiledCodeGivesWhatJavaWould() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("kernels.inc"), translate("""
            double v = x[0];
            boolean small = v < 1 && m > 2;
            kept = 0;
            for (int k = 0; k < m; k++) { kept += k / 2 * v; }
            x[1] = small ? Math.exp(-v) : Math.exp(Math.min(v, 700));
            x[2] = Math.log(v);
            x[3] = Math.pow(v, 0.75);
            x[4] = twice(Math.sqrt(Math.abs(-v))) + Math.floor(-v) + kept;
            x[5] = Lanes.lookup(table, v) * (Lanes.all(v > 0) ? 1 : 0);
            """));
        Random random = new Random(1);
        double[] inputs = DoubleStream.concat(random.doubles(40, -690, 690), random.doubles(40, -3, 6))
                .map(Math::exp)
                .toArray();
        Files.writeString(folder.resolve("main.cpp"), """
            #include <cstdio>
            #include "lanes.h"
            #include "image.h"
            #include "kernels.inc"
            int main() {
              double inputs[] = {%s}, table[] = {5, 6, 7};
              Sample sample;
              sample.f_table = {table, 3};
              for (int k = 0; k < 80; k += 2) {
                Real x[6] = {{inputs[k], inputs[k + 1]}};
                sample.m_residual(x);
                for (int lane = 0; lane < 2; lane++) for (int out = 1; out < 6; out++) printf("%%.17g\\n", x[out][lane]);
              }
            }
            """.formatted(
                        DoubleStream.of(inputs).mapToObj(Double::toString).collect(Collectors.joining(","))));
        run(
                "g++",
                "-std=c++17",
                "-DLANES=2",
                "-DDIMENSION=1",
                "-I" + System.getProperty("pentaflow.root") + "/core/src/main/c",
                "main.cpp");
        double[] actual =
                run("./a.out").lines().mapToDouble(Double::parseDouble).toArray();
        for (int k = 0; k < inputs.length; k++) {
            double v = inputs[k];
            double[] expected = {
                Math.exp(v < 1 ? -v : Math.min(v, 700)),
                Math.log(v),
                Math.pow(v, 0.75),
                2 * Math.sqrt(v) + Math.floor(-v) + v,
                5 + Math.min(2, Math.floor(v))
            };
            for (int out = 0; out < 5; out++) {
                assertThat(actual[5 * k + out])
                        .as("output %d at %s", out + 1, v)
                        .isCloseTo(expected[out], withinPercentage(out == 2 ? 2e-11 : 1e-13));
            }
        }
    }

    private String run(String... words) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(words)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
