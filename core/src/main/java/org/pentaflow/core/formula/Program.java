package org.pentaflow.core.formula;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A formula's tree, after the definitions it needs: each fills its slot once, before any that reads it. */
record Program(List<Step> steps, Node result, BitSet slotsRead) implements ToDoubleFunction<double[]> {
    /** The names of the first slots. */
    static final List<String> VARIABLES = List.of("x", "y", "z", "t");

    record Step(int slot, Node value) {}

    /** Takes what is needed from {@code definitions}, which fill the slots after the variables, in order. */
    static Program of(Node result, List<Node> definitions) {
        BitSet read = new BitSet();
        Folding.markSlots(result, read);
        List<Step> steps = new ArrayList<>();
        for (int slot = read.length() - 1; slot >= VARIABLES.size(); slot = read.previousSetBit(slot - 1)) {
            Node value = definitions.get(slot - VARIABLES.size());
            Folding.markSlots(value, read);
            steps.add(new Step(slot, value));
        }
        Collections.reverse(steps);
        return new Program(steps, result, read);
    }

    int slotCount() {
        return Math.max(VARIABLES.size(), slotsRead.length());
    }

    @Override
    public double applyAsDouble(double[] slots) {
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            slots[step.slot()] = step.value().evaluate(slots);
        }
        return result.evaluate(slots);
    }
}
