package org.pentaflow.core.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pentaflow.core.mesh.Bounds;

class ProgramCompilerTest {
    private static final List<String> LEAVES = List.of("x", "y", "z", "t", "x", "y", "pi", "0", "2", "0.5", "1e-320");
    private static final List<String> OPERATORS = List.of("+ - * / ^ < <= > >= == != and or + - *".split(" "));

    private final Random random = new Random(7);

    @Test
    void compiledCodeGivesTheSameBits() throws FormulaException {
        for (int round = 0; round < 150; round++) {
            Map<String, String> texts = new HashMap<>();
            for (int i = 0; i < 4; i++) {
                texts.put("d" + i, formula(3, i));
            }
            assertSameBits(new Definitions(texts).parse(formula(1 + round % 6, 4)));
        }
    }

    @Test
    void longAndDeepFormulasCompile() throws FormulaException {
        assertSameBits(Definitions.none().parse("x" + " + sin(3.5 * y) * x".repeat(3000)));
        assertSameBits(Definitions.none().parse("if(x > y, z, sin(".repeat(50) + "t" + "))".repeat(50)));
    }

    @Test
    void switchesToCompiledCodeWhenBusy() throws FormulaException {
        Formula formula = Definitions.none().parse("x^2 + t");
        double sum = 0;
        for (int i = 1; i < Formula.CALLS_BEFORE_COMPILING; i++) {
            sum += formula.at(2, 0, 0, 1);
        }
        assertThat(formula.isCompiled()).isFalse();
        assertThat(sum + formula.at(2, 0, 0, 1)).isEqualTo(5.0 * Formula.CALLS_BEFORE_COMPILING);
        assertThat(formula.isCompiled()).isTrue();
    }

    @Test
    void damagedTextIsParsedOrRefusedCleanly() {
        int refused = 0;
        for (int round = 0; round < 5000; round++) {
            StringBuilder text = new StringBuilder(formula(3, 0));
            text.setCharAt(random.nextInt(text.length()), "(),.e^-x1 \"é".charAt(random.nextInt(12)));
            try {
                Definitions.none().parse(text.toString()).at(1, 2, 3, 4);
            } catch (FormulaException e) {
                assertThat(e).hasMessageStartingWith("column ");
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 4999);
    }

    @Test
    void aSpanHoldsEveryValue() throws FormulaException {
        int bounded = 0;
        for (int round = 0; round < 3000; round++) {
            String text = formula(1 + round % 4, 1);
            Formula formula = new Definitions(Map.of("d0", formula(2, 0))).parse(text);
            Span[] spans = new Span[4];
            Arrays.setAll(spans, k -> {
                double low = 2 * random.nextGaussian();
                return new Span(low, low + random.nextExponential());
            });
            Span span = Span.of(formula, spans);
            bounded += Double.isFinite(span.high() - span.low()) ? 1 : 0;
            for (int point = 0; point < 20; point++) {
                double[] v = Stream.of(spans)
                        .mapToDouble(each -> random.nextDouble(each.low(), each.high()))
                        .toArray();
                double value = formula.at(v[0], v[1], v[2], v[3]);
                assertThat(value < span.low() || value > span.high()).as(text).isFalse();
            }
        }
        assertThat(bounded).isGreaterThan(1500);
    }

    @Test
    void theNegativePartOfAShapeIsBoxedIfThatCanBeShown() throws FormulaException {
        Bounds ball = NegativePart.of(Definitions.none().parse("(x - 3)^2 + (y + t)^2 - 4"), 2, new Span(0, 1));
        assertThat(ball.low()).containsExactly(new double[] {1, -3, 0}, within(1e-5));
        assertThat(ball.high()).containsExactly(new double[] {5, 2, 0}, within(1e-5));
        Bounds wedge = NegativePart.of(Definitions.none().parse("max(x - y, -x)"), 2, new Span(0, 0));
        assertThat(wedge.low()[0]).isBetween(-1e-9, 0.0);
        assertThat(wedge.high()[1]).isGreaterThan(1e29);
    }

    private void assertSameBits(Formula formula) {
        ToDoubleFunction<double[]> compiled = ProgramCompiler.compile(formula.program());
        assertThat(compiled).isNotInstanceOf(Program.class);
        for (int point = 0; point < 20; point++) {
            double[] v = new double[formula.program().slotCount()];
            for (int i = 0; i < 4; i++) {
                v[i] = point < 5 ? random.nextInt(3) - 1 : random.nextGaussian();
            }
            assertThat(Double.doubleToLongBits(compiled.applyAsDouble(v)))
                    .isEqualTo(Double.doubleToLongBits(formula.at(v[0], v[1], v[2], v[3])));
        }
    }

    private String formula(int depth, int definitions) {
        if (depth == 0) {
            return definitions > 0 && random.nextInt(3) == 0 ? "d" + random.nextInt(definitions) : pick(LEAVES);
        }
        String a = formula(depth - 1, definitions);
        String b = formula(random.nextInt(depth), definitions);
        if (random.nextBoolean()) {
            return "(" + pick(List.of("", "", "", "-", "not ")) + a + " " + pick(OPERATORS) + " " + b + ")";
        }
        String function = pick(List.copyOf(Calls.names()));
        return function + "("
                + switch (function) {
                    case "if" -> a + " > 0, " + b + ", " + formula(depth - 1, definitions);
                    case "atan2", "mod", "pow", "min", "max", "hypot" -> a + ", " + b;
                    default -> a;
                }
                + ")";
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
