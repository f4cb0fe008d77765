package org.pentaflow.core.formula;

import static org.pentaflow.core.formula.BinaryOperation.ADD;
import static org.pentaflow.core.formula.BinaryOperation.AND;
import static org.pentaflow.core.formula.BinaryOperation.AT_LEAST;
import static org.pentaflow.core.formula.BinaryOperation.AT_MOST;
import static org.pentaflow.core.formula.BinaryOperation.DIVIDE;
import static org.pentaflow.core.formula.BinaryOperation.EQUAL;
import static org.pentaflow.core.formula.BinaryOperation.GREATER;
import static org.pentaflow.core.formula.BinaryOperation.LESS;
import static org.pentaflow.core.formula.BinaryOperation.MULTIPLY;
import static org.pentaflow.core.formula.BinaryOperation.OR;
import static org.pentaflow.core.formula.BinaryOperation.SUBTRACT;
import static org.pentaflow.core.formula.BinaryOperation.UNEQUAL;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Recursive descent. From loosest to tightest: or, and, not, comparisons, + -, * /, signs, ^. */
final class Parser {
    /** Gives the meaning of a name. */
    interface Scope {
        Node resolve(Token name) throws FormulaException;
    }

    private interface Rule {
        Node parse() throws FormulaException;
    }

    private static final BinaryOperation[] COMPARISONS = {LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL};

    private final List<Token> tokens;
    private final Scope scope;
    private int next;
    private int depth;

    private Parser(List<Token> tokens, Scope scope) {
        this.tokens = tokens;
        this.scope = scope;
    }

    static Node parse(List<Token> tokens, Scope scope) throws FormulaException {
        Parser parser = new Parser(tokens, scope);
        Node root = parser.disjunction();
        if (parser.peek().kind() != Token.Kind.END) {
            throw parser.surplus();
        }
        return root;
    }

    private Node disjunction() throws FormulaException {
        return chain(this::conjunction, OR);
    }

    private Node conjunction() throws FormulaException {
        return chain(this::negation, AND);
    }

    private Node negation() throws FormulaException {
        return accept("not") ? Folding.unary(UnaryOperation.NOT, nested(this::negation)) : comparison();
    }

    private Node comparison() throws FormulaException {
        Node left = sum();
        BinaryOperation operation = acceptAny(COMPARISONS);
        if (operation == null) {
            return left;
        }
        Node right = sum();
        int column = peek().column();
        if (acceptAny(COMPARISONS) != null) {
            throw new FormulaException(column, "comparisons cannot be chained; write a < b and b < c");
        }
        return Folding.chain(left, List.of(new Node.Link(operation, right)));
    }

    private Node sum() throws FormulaException {
        return chain(this::product, ADD, SUBTRACT);
    }

    private Node product() throws FormulaException {
        return chain(this::signed, MULTIPLY, DIVIDE);
    }

    private Node signed() throws FormulaException {
        if (accept("-")) {
            return Folding.unary(UnaryOperation.NEGATE, nested(this::signed));
        }
        if (accept("+")) {
            return nested(this::signed);
        }
        Node base = operand();
        return accept("^") || accept("**") ? Folding.power(base, nested(this::signed)) : base;
    }

    private Node operand() throws FormulaException {
        Token token = tokens.get(next++);
        if (token.kind() == Token.Kind.NUMBER) {
            double value = Double.parseDouble(token.text());
            if (Double.isInfinite(value)) {
                throw new FormulaException(token.column(), "the number is too large");
            }
            return new Node.Constant(value);
        }
        if (token.kind() == Token.Kind.NAME) {
            return peek().text().equals("(") ? call(token) : scope.resolve(token);
        }
        if (token.text().equals("(")) {
            Node inner = nested(this::disjunction);
            close(token);
            return inner;
        }
        String found = token.kind() == Token.Kind.END ? "the formula ends" : "found \"" + token.text() + "\"";
        throw new FormulaException(token.column(), "expected a number, a name or \"(\", but " + found);
    }

    private Node call(Token name) throws FormulaException {
        Token opening = tokens.get(next++);
        List<Node> arguments = new ArrayList<>();
        if (!accept(")")) {
            do {
                arguments.add(nested(this::disjunction));
            } while (accept(","));
            close(opening);
        }
        return Calls.build(name, arguments);
    }

    private Node chain(Rule operand, BinaryOperation... operations) throws FormulaException {
        Node first = operand.parse();
        List<Node.Link> links = new ArrayList<>();
        for (BinaryOperation found = acceptAny(operations); found != null; found = acceptAny(operations)) {
            links.add(new Node.Link(found, operand.parse()));
        }
        return Folding.chain(first, links);
    }

    private Node nested(Rule rule) throws FormulaException {
        if (++depth > Formula.MAX_NESTING) {
            throw new FormulaException(
                    peek().column(),
                    "nested more than " + Formula.MAX_NESTING + " levels deep; move parts of it to [define]");
        }
        Node node = rule.parse();
        depth--;
        return node;
    }

    private void close(Token opening) throws FormulaException {
        if (peek().kind() == Token.Kind.END) {
            throw new FormulaException(opening.column(), "this \"(\" is never closed");
        }
        if (!accept(")")) {
            throw surplus();
        }
    }

    private FormulaException surplus() {
        Token token = peek();
        return new FormulaException(
                token.column(),
                switch (token.text()) {
                    case ")" -> "this \")\" closes nothing";
                    case "," -> "unexpected \",\"; decimals are written with a point, as in 1.5";
                    default -> "an operator such as * is missing before \"" + token.text() + "\"";
                });
    }

    private Token peek() {
        return tokens.get(next);
    }

    private boolean accept(String symbol) {
        boolean found = peek().text().equals(symbol);
        if (found) {
            next++;
        }
        return found;
    }

    private @Nullable BinaryOperation acceptAny(BinaryOperation[] operations) {
        for (BinaryOperation operation : operations) {
            if (accept(operation.symbol)) {
                return operation;
            }
        }
        return null;
    }
}
