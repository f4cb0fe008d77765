package org.pentaflow.core.gas.assembly;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Vectors;

/** The remedies of a march. They act between two attempts at a slab. */
final class MarchRemedies extends Remedies {
    /**
     * The {@link TroubledNodes#roughness} from which a failed slab marks a node: first a jump that no cell resolves, and then any that may overshoot.
     * A mark stays while the roughness is twice that.
     */
    private static final double ROUGH = 1;

    private static final double UNEVEN = 0.1;
    private static final double STILL_ROUGH = 0.2;

    /** The Mach number of the fastest shock that a sudden start is expected to send into the gas. */
    private static final double STRONG_SHOCK = 10;

    /** For a node, the cells that a wave of unit speed crosses in the slab. */
    private final IntToDoubleFunction cellsPerSpeed;

    /** The stages of marking that this slab has gone through. */
    private int failures;

    MarchRemedies(TroubledNodes troubled, double[] state, IntToDoubleFunction cellsPerSpeed) {
        super(troubled, state);
        this.cellsPerSpeed = cellsPerSpeed;
    }

    /** A march that captures shocks drops the marks. In any other, those that are still needed move on with their waves. */
    @Override
    void recall(double[] marks, boolean capturesShocks) {
        double[] before = new double[troubled.speeds.length];
        slab.spread(marks, 1, before);
        Arrays.fill(troubled.speeds, 0);
        wasLimited = false;
        failures = 0;
        dampsEachNode = false;
        if (!capturesShocks && hasAny(marks)) {
            halo.update(state, m);
            dampsEachNode = troubled.mark(
                    node -> before[node] > 0 && troubled.roughness(state, node, true) > STILL_ROUGH,
                    state,
                    cellsPerSpeed,
                    1,
                    TroubledNodes.Cure.KEEP);
        }
    }

    @Override
    boolean escalate(boolean mayMark, double[] residual) {
        if (!ranks.any(wasLimited)) {
            return false;
        }
        wasLimited = false;
        boolean changed = !dampsEachNode;
        dampsEachNode = true;
        while (mayMark && failures < 4) {
            double threshold = failures < 2 ? ROUGH : UNEVEN;
            changed |= troubled.mark(
                    node -> troubled.roughness(state, node, false) > threshold
                            || Vectors.length(residual, node * m, m) > threshold,
                    state,
                    cellsPerSpeed,
                    failures < 3 ? 1 : 4,
                    failures == 0 ? TroubledNodes.Cure.SPREAD : TroubledNodes.Cure.SMEAR);
            failures++;
            if (changed) {
                return true;
            }
        }
        return changed;
    }

    @Override
    boolean wavesOutranCells() {
        return dampsEachNode
                && ranks.any(IntStream.range(0, slab.ownedNodes())
                        .anyMatch(node -> STRONG_SHOCK
                                        * troubled.gas.soundSpeed(state[node * m + m - 1])
                                        * cellsPerSpeed.applyAsDouble(node)
                                > 1));
    }
}
