package org.pentaflow.core.formula;

import java.util.List;

/** A checked syntax tree. Its names are slots of one array: x, y, z, t, then the definitions that vary. */
sealed interface Node {
    double evaluate(double[] slots);

    record Constant(double value) implements Node {
        @Override
        public double evaluate(double[] slots) {
            return value;
        }
    }

    record Slot(int index) implements Node {
        @Override
        public double evaluate(double[] slots) {
            return slots[index];
        }
    }

    record Unary(UnaryOperation operation, Node operand) implements Node {
        @Override
        public double evaluate(double[] slots) {
            return operation.apply(operand.evaluate(slots));
        }
    }

    record Link(BinaryOperation operation, Node operand) {}

    /** Operations applied from left to right. It is flat so that a long sum does not make a deep tree. */
    record Chain(Node first, List<Link> links) implements Node {
        @Override
        public double evaluate(double[] slots) {
            double value = first.evaluate(slots);
            for (int i = 0; i < links.size(); i++) {
                Link link = links.get(i);
                value = link.operation().apply(value, link.operand().evaluate(slots));
            }
            return value;
        }
    }

    record Conditional(Node condition, Node whenTrue, Node whenFalse) implements Node {
        @Override
        public double evaluate(double[] slots) {
            return (condition.evaluate(slots) != 0 ? whenTrue : whenFalse).evaluate(slots);
        }
    }
}
