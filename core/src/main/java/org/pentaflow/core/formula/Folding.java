package org.pentaflow.core.formula;

import java.util.BitSet;
import java.util.List;

/** Builds nodes with their constant parts already evaluated. Never reorders, so rounding is as written. */
final class Folding {
    private static final int LARGEST_MULTIPLIED_POWER = 16;

    private Folding() {}

    static Node unary(UnaryOperation operation, Node operand) {
        return operand instanceof Node.Constant constant
                ? new Node.Constant(operation.apply(constant.value()))
                : new Node.Unary(operation, operand);
    }

    static Node chain(Node first, List<Node.Link> links) {
        Node head = first;
        int folded = 0;
        while (folded < links.size()
                && head instanceof Node.Constant left
                && links.get(folded).operand() instanceof Node.Constant right) {
            head = new Node.Constant(links.get(folded++).operation().apply(left.value(), right.value()));
        }
        return folded == links.size() ? head : new Node.Chain(head, List.copyOf(links.subList(folded, links.size())));
    }

    static Node power(Node base, Node exponent) {
        BinaryOperation operation = BinaryOperation.POW;
        if (exponent instanceof Node.Constant constant) {
            double value = constant.value();
            if (value == 0.5) {
                return unary(UnaryOperation.SQRT, base);
            }
            if (value == Math.rint(value) && Math.abs(value) <= LARGEST_MULTIPLIED_POWER) {
                operation = BinaryOperation.WHOLE_POWER;
            }
        }
        return chain(base, List.of(new Node.Link(operation, exponent)));
    }

    static Node conditional(Node condition, Node whenTrue, Node whenFalse) {
        if (condition instanceof Node.Constant constant) {
            return constant.value() != 0 ? whenTrue : whenFalse;
        }
        return new Node.Conditional(condition, whenTrue, whenFalse);
    }

    /** Marks the slots that are still read after folding. */
    static void markSlots(Node node, BitSet slots) {
        if (node instanceof Node.Slot slot) {
            slots.set(slot.index());
        } else if (node instanceof Node.Unary unary) {
            markSlots(unary.operand(), slots);
        } else if (node instanceof Node.Chain chain) {
            markSlots(chain.first(), slots);
            chain.links().forEach(link -> markSlots(link.operand(), slots));
        } else if (node instanceof Node.Conditional conditional) {
            markSlots(conditional.condition(), slots);
            markSlots(conditional.whenTrue(), slots);
            markSlots(conditional.whenFalse(), slots);
        }
    }
}
