package org.pentaflow.core.formula;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The functions that a formula can call. */
final class Calls {
    private static final Set<UnaryOperation> UNARY =
            EnumSet.complementOf(EnumSet.of(UnaryOperation.NEGATE, UnaryOperation.NOT));
    private static final Set<BinaryOperation> BINARY = EnumSet.of(BinaryOperation.ATAN2, BinaryOperation.MOD);
    private static final Set<BinaryOperation> VARIADIC =
            EnumSet.of(BinaryOperation.MIN, BinaryOperation.MAX, BinaryOperation.HYPOT);

    private Calls() {}

    static Set<String> names() {
        Set<String> names = new TreeSet<>(List.of("if", "pow"));
        UNARY.forEach(operation -> names.add(operation.symbol));
        BINARY.forEach(operation -> names.add(operation.symbol));
        VARIADIC.forEach(operation -> names.add(operation.symbol));
        return Collections.unmodifiableSet(names);
    }

    static Node build(Token name, List<Node> arguments) throws FormulaException {
        String function = name.text();
        int count = arguments.size();
        if (function.equals("if")) {
            require(count == 3, name, "3 arguments", count);
            return Folding.conditional(arguments.get(0), arguments.get(1), arguments.get(2));
        }
        if (function.equals("pow")) {
            require(count == 2, name, "2 arguments", count);
            return Folding.power(arguments.get(0), arguments.get(1));
        }
        for (UnaryOperation operation : UNARY) {
            if (operation.symbol.equals(function)) {
                require(count == 1, name, "1 argument", count);
                return Folding.unary(operation, arguments.get(0));
            }
        }
        for (BinaryOperation operation : BinaryOperation.values()) {
            if (operation.symbol.equals(function)) {
                boolean variadic = VARIADIC.contains(operation);
                require(
                        variadic ? count >= 2 : count == 2,
                        name,
                        variadic ? "2 or more arguments" : "2 arguments",
                        count);
                List<Node.Link> links = arguments.stream()
                        .skip(1)
                        .map(argument -> new Node.Link(operation, argument))
                        .toList();
                return Folding.chain(arguments.get(0), links);
            }
        }
        String advice = function.equals("ln") ? "the natural logarithm is log" : Spelling.advice(function, names());
        throw new FormulaException(name.column(), "unknown function \"" + function + "\"; " + advice);
    }

    private static void require(boolean met, Token name, String wanted, int count) throws FormulaException {
        if (!met) {
            throw new FormulaException(name.column(), name.text() + " takes " + wanted + ", not " + count);
        }
    }
}
