package org.pentaflow.core.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
    private static Formula parse(String text) throws FormulaException {
        return Definitions.none().parse(text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            -x^2; -4
            x^y^x; 512
            x^-1; 0.5
            2^-x^2; 0.0625
            x**3 * y; 24
            (-x)^y; -8
            z^0.5 + z^1.5; 10
            z - y - x; -1
            z / x / x + 1/2; 1.5
            x + y * z - -t; 19
            .5e1 + 1. + 2E-1; 6.2
            x < y and not y >= z or 0; 1
            1 or 0 and 0; 1
            (x == 2) + (x != 2) * 2 + (x <= 2) * 4 + (x > 2) * 8; 5
            if(x > 0, y, sqrt(-x)); 3
            sin(pi / 6) + cos(pi / y) + tan(pi / z); 2
            (asin(1 / x) + 2 * acos(1 / x) + 4 * atan(1)) * 6 / pi; 11
            atan2(x, -x) / pi; 0.75
            sinh(log(x)) + 10 * cosh(log(x)) + 100 * tanh(log(x)); 73.25
            exp(1) + log10(100); 4.718281828459045
            abs(-x) + sign(-y) + floor(-0.5) + ceil(2.1); 3
            min(z, x, y) + 10 * max(x, t, y); 52
            mod(-x, t) + pow(x, y) + hypot(y, z); 16
            erf(1 / x); 0.5204998778130465
            """)
    void evaluates(String text, double expected) throws FormulaException {
        assertThat(parse(text).at(2, 3, 4, 5)).isCloseTo(expected, within(1e-13));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1 + sqr(x); column 5; "sqrt"
            2 * Pi; column 5; "pi"
            2x; column 2; operator
            1,5; column 2; point
            3 * (x + 1; column 5; never closed
            x); column 2; closes nothing
            x +; column 4; ends
            0 < x < 1; column 7; chained
            x && y; column 3; write and
            atan2(x); column 1; 2 arguments
            sin x; column 1; is a function
            1e999; column 1; too large
            """)
    void explainsMistakes(String text, String column, String cause) {
        assertThatThrownBy(() -> parse(text))
                .hasMessageStartingWith(column + ":")
                .hasMessageContaining(cause);
    }

    @Test
    void knowsWhatItDependsOn() throws FormulaException {
        Definitions names = new Definitions(Map.of("wave", "sin(w * t)", "w", "2 * pi * f", "f", "50", "on", "0"));
        assertThat(names.parse("w / pi").value()).isEqualTo(100);
        assertThat(names.parse("x * wave").usesTime()).isTrue();
        assertThat(names.parse("x * w").usesTime()).isFalse();
        assertThat(names.parse("x * w").isConstant()).isFalse();
        assertThat(names.parse("if(on, wave, 1)").isConstant()).isTrue();
        assertThat(names.parseLaw("f * T", "T").at(3, 0, 0, 0)).isEqualTo(150);
        assertThatThrownBy(() -> names.parseLaw("wave * T", "T")).hasMessageContaining("varies");
        assertThatThrownBy(() -> names.parseLaw("x", "T")).hasMessageContaining("unknown name");
    }

    @Test
    void namesACircleOnce() {
        Map<String, String> texts = new LinkedHashMap<>();
        texts.put("user", "a");
        texts.put("a", "b + 1");
        texts.put("b", "2 * a");
        assertThat(new Definitions(texts).mistakes().values())
                .filteredOn(mistake -> !mistake.isInherited())
                .extracting(Throwable::getMessage)
                .containsExactly("circular definition: a -> b -> a");
    }

    @Test
    void evaluatesEachDefinitionOnce() throws FormulaException {
        Map<String, String> texts = new LinkedHashMap<>();
        int last = Definitions.MAX_COUNT - 1;
        for (int i = last; i > 0; i--) {
            texts.put("d" + i, "d" + (i - 1) + " + d" + (i - 1));
        }
        texts.put("d0", "x");
        Formula formula = new Definitions(texts).parse("d" + last);
        assertThat(formula.at(1, 0, 0, 0)).isEqualTo(Math.scalb(1.0, last));
        double[] slots = new double[formula.program().slotCount()];
        slots[0] = 1;
        assertThat(ProgramCompiler.compile(formula.program()).applyAsDouble(slots))
                .isEqualTo(Math.scalb(1.0, last));
        texts.put("surplus", "1");
        assertThat(new Definitions(texts).mistakes().get("surplus")).hasMessageContaining("more than 1000");
    }

    @Test
    void worksUpToItsLimits() throws FormulaException {
        assertThat(parse("abs(".repeat(100) + "x" + ")".repeat(100)).at(-2, 0, 0, 0))
                .isEqualTo(2);
        assertThat(parse("x" + "+x".repeat(49_999)).at(1, 0, 0, 0)).isEqualTo(50_000);
        for (String deep : new String[] {"(".repeat(101), "-".repeat(9999), "x^".repeat(9999), "not ".repeat(9999)}) {
            assertThatThrownBy(() -> parse(deep + "x")).hasMessageContaining("100 levels");
        }
        assertThatThrownBy(() -> parse("x" + "+x".repeat(50_000))).hasMessageContaining("limit is 100000");
    }
}
