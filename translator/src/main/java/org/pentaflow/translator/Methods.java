package org.pentaflow.translator;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.VariableTree;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Writes a method's statements as C++. Loops of a constant length are unrolled. */
final class Methods {
    private final Program program;
    private final Variation variation;
    private final Expressions expressions;
    private final Consumer<TypeElement> used;
    private final Set<Element> unrolled = new HashSet<>();
    private boolean returnsPerLane;

    /** @param used is told of each class whose instances are named */
    Methods(Program program, Expressions expressions, Consumer<TypeElement> used) {
        this.program = program;
        this.expressions = expressions;
        this.used = used;
        variation = new Variation(program);
    }

    /** @param owner what stands before the name */
    String signature(ExecutableElement method, String owner) {
        if (method.getReturnType().getKind() == TypeKind.ARRAY) {
            throw program.refusal(program.declaration(method), "a kernel's method cannot return an array");
        }
        return type(method, method.getReturnType(), variation.returnsPerLane(method)) + " " + owner + "m_"
                + method.getSimpleName()
                + method.getParameters().stream()
                        .map(each -> type(each) + (each.asType().getKind() == TypeKind.ARRAY ? " __restrict" : "")
                                + " v_" + each.getSimpleName())
                        .collect(Collectors.joining(", ", "(", ")"));
    }

    String body(ExecutableElement method) {
        returnsPerLane = variation.returnsPerLane(method);
        return statement(((MethodTree) program.declaration(method)).getBody());
    }

    String type(Element variable) {
        return type(variable, variable.asType(), variation.isPerLane(variable));
    }

    private String type(Element place, TypeMirror type, boolean perLane) {
        if (type instanceof DeclaredType declared
                && declared.asElement().getKind() == ElementKind.CLASS
                && declared.asElement().getModifiers().contains(Modifier.FINAL)
                && program.declares(declared.asElement())) {
            used.accept((TypeElement) declared.asElement());
            return Translator.nameOf(declared.asElement()) + "*";
        }
        if (type instanceof ArrayType array && array.getComponentType().getKind() == TypeKind.DOUBLE) {
            return "Real*";
        }
        return switch (type.getKind()) {
            case VOID -> "void";
            case INT -> "int";
            case BOOLEAN -> perLane ? "Mask" : "bool";
            case DOUBLE -> perLane ? "Real" : "double";
            default ->
                throw program.refusal(
                        program.declaration(place),
                        "a kernel's types are int, boolean, double, double[] and final classes of its own");
        };
    }

    private String statement(StatementTree tree) {
        if (tree instanceof BlockTree block) {
            return block.getStatements().stream().map(this::statement).collect(Collectors.joining("", "{\n", "}\n"));
        }
        if (tree instanceof VariableTree variable && variable.getInitializer() != null) {
            Element element = program.element(variable);
            return type(element) + " v_" + variable.getName() + " = "
                    + expressions.into(variation.isPerLane(element), variable.getInitializer()) + ";\n";
        }
        if (tree instanceof ExpressionStatementTree statement) {
            return expressions.of(statement.getExpression()) + ";\n";
        }
        if (tree instanceof IfTree branch) {
            return "if (" + expressions.into(false, branch.getCondition()) + ") " + statement(branch.getThenStatement())
                    + (branch.getElseStatement() == null ? "" : "else " + statement(branch.getElseStatement()));
        }
        if (tree instanceof ForLoopTree loop
                && loop.getInitializer().size() == 1
                && loop.getCondition() != null
                && loop.getUpdate().size() == 1) {
            return loop(loop);
        }
        if (tree instanceof ReturnTree result) {
            return "return "
                    + (result.getExpression() == null ? "" : expressions.into(returnsPerLane, result.getExpression()))
                    + ";\n";
        }
        if (tree instanceof BreakTree exit && exit.getLabel() == null) {
            return "break;\n";
        }
        throw program.refusal(tree, "a kernel cannot have this kind of statement");
    }

    private String loop(ForLoopTree loop) {
        StatementTree start = loop.getInitializer().get(0);
        boolean constant = start instanceof VariableTree counter
                && variation.isConstant(counter.getInitializer(), unrolled)
                && loop.getCondition() instanceof BinaryTree condition
                && variation.isConstant(condition.getRightOperand(), unrolled)
                && Program.within(loop).stream().noneMatch(BreakTree.class::isInstance);
        if (constant) {
            unrolled.add(program.element(start));
        }
        return (constant ? "UNROLL " : "") + "for (" + statement(start).strip() + " "
                + expressions.into(false, loop.getCondition()) + "; "
                + expressions.of(loop.getUpdate().get(0).getExpression()) + ") " + statement(loop.getStatement());
    }
}
