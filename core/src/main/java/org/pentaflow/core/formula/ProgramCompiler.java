package org.pentaflow.core.formula;

import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.ClassBodyEvaluator;

/** Turns a program into bytecode. The source is made from the tree alone: none of the user's text reaches it. */
final class ProgramCompiler {
    /** Methods are kept small, since HotSpot does not optimise those above 8000 bytes. */
    private static final int NODES_PER_METHOD = 60;

    /** A longer source might overflow the constant pool of a class. */
    private static final int LONGEST_SOURCE = 1_000_000;

    private record Expression(String text, int nodes) {}

    private final StringBuilder source = new StringBuilder();
    private int methods;

    private ProgramCompiler() {}

    /** The compiled program, or the program itself if it is too large for one class. */
    @SuppressWarnings("unchecked")
    static ToDoubleFunction<double[]> compile(Program program) {
        String source = new ProgramCompiler().classBody(program);
        if (source.length() > LONGEST_SOURCE) {
            return program;
        }
        ClassBodyEvaluator evaluator = new ClassBodyEvaluator();
        evaluator.setParentClassLoader(Functions.class.getClassLoader());
        evaluator.setDefaultImports(Functions.class.getName());
        evaluator.setImplementedInterfaces(new Class<?>[] {ToDoubleFunction.class});
        try {
            evaluator.cook(source);
            return (ToDoubleFunction<double[]>)
                    evaluator.getClazz().getConstructor().newInstance();
        } catch (CompileException | ReflectiveOperationException e) {
            throw new IllegalStateException("The code generated for a formula is invalid", e);
        }
    }

    private String classBody(Program program) {
        StringBuilder body = new StringBuilder();
        int nodes = 0;
        for (Program.Step step : program.steps()) {
            Expression value = expression(step.value());
            body.append("v[")
                    .append(step.slot())
                    .append("] = ")
                    .append(value.text())
                    .append(";\n");
            nodes += value.nodes();
            if (nodes > NODES_PER_METHOD) {
                body = new StringBuilder(method("void", body.toString()).text()).append(";\n");
                nodes = 1;
            }
        }
        String result = expression(program.result()).text();
        return source + "public double applyAsDouble(Object slots) {\ndouble[] v = (double[]) slots;\n" + body
                + "return " + result + ";\n}\n";
    }

    private Expression expression(Node node) {
        if (node instanceof Node.Constant constant) {
            return new Expression("Double.longBitsToDouble(" + Double.doubleToLongBits(constant.value()) + "L)", 1);
        }
        if (node instanceof Node.Slot slot) {
            return new Expression("v[" + slot.index() + "]", 1);
        }
        if (node instanceof Node.Unary unary) {
            Expression operand = expression(unary.operand());
            return bounded(String.format(Locale.ROOT, unary.operation().javaTemplate, operand.text()), operand.nodes());
        }
        if (node instanceof Node.Chain chain) {
            Expression left = expression(chain.first());
            for (Node.Link link : chain.links()) {
                Expression right = expression(link.operand());
                String text = String.format(Locale.ROOT, link.operation().javaTemplate, left.text(), right.text());
                left = bounded(text, left.nodes() + right.nodes());
            }
            return left;
        }
        Node.Conditional choice = (Node.Conditional) node;
        return method(
                "double",
                "if (" + expression(choice.condition()).text() + " != 0.0) return "
                        + expression(choice.whenTrue()).text() + ";\nreturn "
                        + expression(choice.whenFalse()).text() + ";\n");
    }

    private Expression bounded(String text, int operandNodes) {
        return operandNodes < NODES_PER_METHOD
                ? new Expression(text, operandNodes + 1)
                : method("double", "return " + text + ";\n");
    }

    /** Adds a method and returns its call. */
    private Expression method(String type, String body) {
        String name = "part" + methods++;
        source.append("static " + type + " " + name + "(double[] v) {\n" + body + "}\n");
        return new Expression(name + "(v)", 1);
    }
}
