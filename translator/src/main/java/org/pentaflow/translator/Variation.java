package org.pentaflow.translator;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;

/** Which values differ from lane to lane, and which are known when the C++ is compiled. */
record Variation(Program program) {
    boolean isPerLane(Tree tree) {
        TypeKind kind = program.type(tree).getKind();
        if (kind != TypeKind.DOUBLE && kind != TypeKind.BOOLEAN) {
            return false;
        }
        if (tree instanceof IdentifierTree || tree instanceof MemberSelectTree) {
            return isPerLane(program.element(tree));
        }
        if (tree instanceof ArrayAccessTree entry) {
            return !isTable(entry.getExpression());
        }
        if (tree instanceof MethodInvocationTree call) {
            ExecutableElement method = (ExecutableElement) program.element(call.getMethodSelect());
            return switch (Builtin.nameOf(method)) {
                case Builtin.ALL -> false;
                case Builtin.LOOKUP -> true;
                default ->
                    program.declares(method)
                            ? returnsPerLane(method)
                            : call.getArguments().stream().anyMatch(this::isPerLane);
            };
        }
        if (tree instanceof BinaryTree binary) {
            return isPerLane(binary.getLeftOperand()) || isPerLane(binary.getRightOperand());
        }
        if (tree instanceof ConditionalExpressionTree choice) {
            return isPerLane(choice.getCondition())
                    || isPerLane(choice.getTrueExpression())
                    || isPerLane(choice.getFalseExpression());
        }
        return (tree instanceof UnaryTree unary && isPerLane(unary.getExpression()))
                || (tree instanceof ParenthesizedTree inner && isPerLane(inner.getExpression()))
                || (tree instanceof TypeCastTree cast && isPerLane(cast.getExpression()));
    }

    boolean isPerLane(Element variable) {
        boolean isDouble = variable.asType().getKind() == TypeKind.DOUBLE;
        if (variable.getKind() != ElementKind.LOCAL_VARIABLE) {
            return isDouble
                    && (variable.getKind() == ElementKind.PARAMETER
                            || !variable.getModifiers().contains(Modifier.FINAL));
        }
        return (isDouble && !program.assignedTo(variable).isEmpty())
                || program.initialValue(variable).filter(this::isPerLane).isPresent();
    }

    boolean returnsPerLane(ExecutableElement method) {
        return method.getReturnType().getKind() == TypeKind.DOUBLE
                && Program.within(program.declaration(method)).stream()
                        .anyMatch(tree -> tree instanceof ReturnTree result && isPerLane(result.getExpression()));
    }

    boolean isTable(Tree array) {
        return (array instanceof IdentifierTree || array instanceof MemberSelectTree)
                && isTable(program.element(array));
    }

    static boolean isTable(Element field) {
        return field.getAnnotationMirrors().stream()
                .anyMatch(each ->
                        each.getAnnotationType().asElement().getSimpleName().contentEquals("Uniform"));
    }

    /** The fields of an abstract class are sizes, which follow from the space dimension alone. */
    static boolean isSize(Element element) {
        return element.getKind() == ElementKind.FIELD
                && !element.getModifiers().contains(Modifier.STATIC)
                && Objects.requireNonNull(element.getEnclosingElement())
                        .getModifiers()
                        .contains(Modifier.ABSTRACT);
    }

    /** @param counters those of the enclosing loops that are unrolled */
    boolean isConstant(Tree tree, Set<Element> counters) {
        if (tree instanceof IdentifierTree || tree instanceof MemberSelectTree) {
            Element element = program.element(tree);
            return isSize(element)
                    || counters.contains(element)
                    || (element instanceof VariableElement variable && variable.getConstantValue() != null);
        }
        return tree instanceof LiteralTree
                || (tree instanceof ParenthesizedTree inner && isConstant(inner.getExpression(), counters))
                || (tree instanceof BinaryTree binary
                        && isConstant(binary.getLeftOperand(), counters)
                        && isConstant(binary.getRightOperand(), counters));
    }
}
