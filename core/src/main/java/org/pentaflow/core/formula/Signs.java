package org.pentaflow.core.formula;

/** Digests the signs of all parts of a formula. Where the digest changes, a condition flips, a kink lies, or a pulse has its peak. */
final class Signs {
    private final double[] slots;
    private long digest;

    private Signs(double[] slots) {
        this.slots = slots;
    }

    /** @param slots with the variables in place */
    static long of(Program program, double[] slots) {
        Signs signs = new Signs(slots);
        for (Program.Step step : program.steps()) {
            slots[step.slot()] = signs.walk(step.value());
        }
        signs.walk(program.result());
        return signs.digest;
    }

    private double walk(Node node) {
        if (node instanceof Node.Unary unary) {
            return noted(unary.operation().apply(walk(unary.operand())));
        }
        if (node instanceof Node.Chain chain) {
            double value = walk(chain.first());
            for (Node.Link link : chain.links()) {
                value = noted(link.operation().apply(value, walk(link.operand())));
            }
            return value;
        }
        if (node instanceof Node.Conditional choice) {
            return walk(walk(choice.condition()) != 0 ? choice.whenTrue() : choice.whenFalse());
        }
        return node.evaluate(slots);
    }

    private double noted(double value) {
        digest = 31 * digest + (value > 0 ? 1 : 2);
        return value;
    }
}
