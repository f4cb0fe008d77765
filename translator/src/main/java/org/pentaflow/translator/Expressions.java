package org.pentaflow.translator;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/** Writes expressions as C++. Names get a prefix, as C++ has other keywords, and one name space for fields and methods. */
final class Expressions {
    private static final Map<Tree.Kind, String> OPERATORS = Map.ofEntries(
            Map.entry(Tree.Kind.PLUS, "+"),
            Map.entry(Tree.Kind.MINUS, "-"),
            Map.entry(Tree.Kind.MULTIPLY, "*"),
            Map.entry(Tree.Kind.DIVIDE, "/"),
            Map.entry(Tree.Kind.REMAINDER, "%"),
            Map.entry(Tree.Kind.LESS_THAN, "<"),
            Map.entry(Tree.Kind.LESS_THAN_EQUAL, "<="),
            Map.entry(Tree.Kind.GREATER_THAN, ">"),
            Map.entry(Tree.Kind.GREATER_THAN_EQUAL, ">="),
            Map.entry(Tree.Kind.EQUAL_TO, "=="),
            Map.entry(Tree.Kind.NOT_EQUAL_TO, "!="),
            Map.entry(Tree.Kind.CONDITIONAL_AND, "&&"),
            Map.entry(Tree.Kind.CONDITIONAL_OR, "||"),
            Map.entry(Tree.Kind.PLUS_ASSIGNMENT, "+="),
            Map.entry(Tree.Kind.MINUS_ASSIGNMENT, "-="),
            Map.entry(Tree.Kind.MULTIPLY_ASSIGNMENT, "*="),
            Map.entry(Tree.Kind.DIVIDE_ASSIGNMENT, "/="),
            Map.entry(Tree.Kind.UNARY_MINUS, "-"),
            Map.entry(Tree.Kind.LOGICAL_COMPLEMENT, "!"),
            Map.entry(Tree.Kind.POSTFIX_INCREMENT, "++"),
            Map.entry(Tree.Kind.POSTFIX_DECREMENT, "--"));

    private final Program program;
    private final Variation variation;
    private final Consumer<ExecutableElement> called;

    /** @param called is told of each of the program's methods that is called */
    Expressions(Program program, Consumer<ExecutableElement> called) {
        this.program = program;
        this.called = called;
        variation = new Variation(program);
    }

    /** For a place that takes a vector if it is per lane, and otherwise one value. */
    String into(boolean perLane, ExpressionTree tree) {
        if (!perLane && variation.isPerLane(tree)) {
            throw program.refusal(tree, "this differs between elements, so it may only choose by ?: or Lanes.all");
        }
        if (perLane && !variation.isPerLane(tree)) {
            return (program.type(tree).getKind() == TypeKind.BOOLEAN ? "maskOf(" : "splat(") + of(tree) + ")";
        }
        if (variation.isTable(tree)) {
            throw program.refusal(tree, "a @Uniform array may only be indexed, or given to Lanes.lookup");
        }
        return of(tree);
    }

    String of(ExpressionTree tree) {
        if (tree instanceof LiteralTree literal) {
            return constant(tree, literal.getValue());
        }
        if (tree instanceof IdentifierTree || tree instanceof MemberSelectTree) {
            return variable(tree);
        }
        if (tree instanceof ParenthesizedTree inner) {
            return of(inner.getExpression());
        }
        if (tree instanceof ArrayAccessTree entry) {
            return of(entry.getExpression()) + "[" + of(entry.getIndex()) + "]";
        }
        if (tree instanceof MethodInvocationTree call) {
            return call(call);
        }
        if (tree instanceof TypeCastTree cast && program.type(tree).getKind() == TypeKind.INT) {
            return "((int) " + into(false, cast.getExpression()) + ")";
        }
        if (tree instanceof UnaryTree unary) {
            boolean postfix =
                    tree.getKind() == Tree.Kind.POSTFIX_INCREMENT || tree.getKind() == Tree.Kind.POSTFIX_DECREMENT;
            return postfix
                    ? into(false, unary.getExpression()) + operator(tree)
                    : "(" + operator(tree) + of(unary.getExpression()) + ")";
        }
        if (tree instanceof BinaryTree binary) {
            if (tree.getKind() == Tree.Kind.REMAINDER && program.type(tree).getKind() != TypeKind.INT) {
                throw program.refusal(tree, "% takes only integers");
            }
            boolean perLane = variation.isPerLane(tree);
            return "(" + into(perLane, binary.getLeftOperand()) + " " + operator(tree) + " "
                    + into(perLane, binary.getRightOperand()) + ")";
        }
        if (tree instanceof ConditionalExpressionTree choice) {
            boolean perLane = variation.isPerLane(tree);
            return "(" + into(perLane && variation.isPerLane(choice.getCondition()), choice.getCondition()) + " ? "
                    + into(perLane, choice.getTrueExpression()) + " : " + into(perLane, choice.getFalseExpression())
                    + ")";
        }
        if (tree instanceof AssignmentTree assignment) {
            return assign(assignment.getVariable(), "=", assignment.getExpression());
        }
        if (tree instanceof CompoundAssignmentTree update) {
            return assign(update.getVariable(), operator(tree), update.getExpression());
        }
        throw program.refusal(tree, "a kernel cannot have this kind of expression");
    }

    private String assign(ExpressionTree target, String operator, ExpressionTree value) {
        if (target instanceof ArrayAccessTree entry && variation.isTable(entry.getExpression())) {
            throw program.refusal(target, "a @Uniform array may not be written");
        }
        return of(target) + " " + operator + " " + into(variation.isPerLane(target), value);
    }

    private String variable(ExpressionTree tree) {
        Element element = program.element(tree);
        if (element instanceof VariableElement variable && variable.getConstantValue() != null) {
            return constant(tree, variable.getConstantValue());
        }
        if (element.getSimpleName().contentEquals("this")) {
            return "this";
        }
        if (!program.declares(element)
                || element.getModifiers().contains(Modifier.STATIC)
                || element.getModifiers().contains(Modifier.TRANSIENT)) {
            throw program.refusal(tree, "a kernel reads only constants, its variables, and fields that are not static");
        }
        return (tree instanceof MemberSelectTree member ? of(member.getExpression()) + "->" : "")
                + (element.getKind() == ElementKind.FIELD ? "f_" : "v_")
                + element.getSimpleName();
    }

    private String call(MethodInvocationTree call) {
        ExecutableElement method = (ExecutableElement) program.element(call.getMethodSelect());
        List<? extends ExpressionTree> arguments = call.getArguments();
        String name = Builtin.nameOf(method);
        if (Builtin.FUNCTIONS.contains(name) && program.type(call).getKind() == TypeKind.DOUBLE) {
            String vector = "lanes_" + method.getSimpleName()
                    + arguments.stream().map(each -> into(true, each)).collect(Collectors.joining(", ", "(", ")"));
            return variation.isPerLane(call) ? vector : vector + "[0]";
        }
        return switch (name) {
            case Builtin.ALL -> "lanes_all(" + into(true, arguments.get(0)) + ")";
            case Builtin.LOOKUP ->
                "lanes_lookup(" + field(arguments.get(0), true) + ", " + into(true, arguments.get(1)) + ")";
            case Builtin.FILL -> {
                if (arguments.size() != 2) {
                    throw program.refusal(call, "Arrays.fill takes only whole arrays");
                }
                yield "lanes_fill(" + field(arguments.get(0), false) + ", " + into(true, arguments.get(1)) + ")";
            }
            default -> ownCall(call, method);
        };
    }

    private String field(ExpressionTree array, boolean table) {
        boolean named = array instanceof IdentifierTree || array instanceof MemberSelectTree;
        if (!named || program.element(array).getKind() != ElementKind.FIELD || variation.isTable(array) != table) {
            throw program.refusal(array, "this must be a field that is " + (table ? "" : "not ") + "@Uniform");
        }
        return of(array);
    }

    private String ownCall(MethodInvocationTree call, ExecutableElement method) {
        if (!program.declares(method) || ((MethodTree) program.declaration(method)).getBody() == null) {
            throw program.refusal(call, "this method has no source to translate");
        }
        called.accept(method);
        List<String> arguments = new ArrayList<>();
        for (ExpressionTree argument : call.getArguments()) {
            String text = into(variation.isPerLane(method.getParameters().get(arguments.size())), argument);
            if (program.type(argument).getKind() == TypeKind.ARRAY && arguments.contains(text)) {
                throw program.refusal(call, "the arrays of a call may not overlap");
            }
            arguments.add(text);
        }
        String owner = method.getModifiers().contains(Modifier.STATIC)
                ? Translator.nameOf(Objects.requireNonNull(method.getEnclosingElement())) + "::"
                : call.getMethodSelect() instanceof MemberSelectTree member ? of(member.getExpression()) + "->" : "";
        return owner + "m_" + method.getSimpleName() + "(" + String.join(", ", arguments) + ")";
    }

    private String constant(Tree tree, @Nullable Object value) {
        if (value instanceof Boolean
                || value instanceof Integer
                || (value instanceof Double real && Double.isFinite(real))) {
            return value.toString().startsWith("-") ? "(" + value + ")" : value.toString();
        }
        throw program.refusal(tree, "a constant must be a boolean, an int or a finite double");
    }

    private String operator(Tree tree) {
        return Optional.ofNullable(OPERATORS.get(tree.getKind()))
                .orElseThrow(() -> program.refusal(tree, "a kernel cannot have this operator"));
    }
}
