package org.pentaflow.core.gas.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.gas.Gas;
import org.pentaflow.core.mesh.BoxMesh;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.slab.SlabBuilder;

/** The remedies on a row of 100 cells of unit width, with air at rest. */
class RemediesTest {
    private static final int CELLS = 100;
    private static final int M = 3;

    private final LocalMesh row =
            LocalMesh.whole(BoxMesh.create(new double[1], new double[] {CELLS}, new int[] {CELLS}));
    private Slab slab;
    private double[] state;
    private double[] residual;

    @Test
    void aFailureThatPositivityDidNotCauseGetsNoRemedy() {
        Remedies remedies = ofMarch(1);
        set(0, x -> x < 50 ? 1e6 : 1e5);
        assertThat(remedies.escalate(true, residual)).isFalse();
        assertThat(remedies.wavesOutranCells()).isFalse();
        assertThat(marked(remedies)).isEmpty();
    }

    @Test
    void aJumpGetsDampingThenMarksThatGrowUntilTheyRunOut() {
        Remedies remedies = ofMarch(1);
        set(0, x -> x < 50 ? 1e6 : 1e5);
        assertThat(fail(remedies, false)).isTrue();
        assertThat(remedies.dampsEachNode).isTrue();
        assertThat(fail(remedies, false)).isFalse();
        assertThat(marked(remedies)).isEmpty();
        double strength = 0;
        while (fail(remedies, true)) {
            assertThat(Arrays.stream(remedies.troubled.speeds).sum()).isGreaterThan(strength);
            strength = Arrays.stream(remedies.troubled.speeds).sum();
            assertThat(marked(remedies)).contains(49, 50).doesNotContain(0, CELLS);
        }
        assertThat(strength).isPositive();
    }

    @Test
    void theResidualShowsAJumpThatTheStateDoesNot() {
        Remedies remedies = ofMarch(1);
        residual[slab.topNode(CELLS) * M] = 5;
        assertThat(fail(remedies, true)).isTrue();
        assertThat(marked(remedies)).containsExactly(97, 98, 99, 100);
    }

    @Test
    void shorterSlabsAreAskedForOnlyWhileAShockCanCrossACell() {
        for (double courant : new double[] {0.01, 2}) {
            Remedies remedies = ofMarch(courant);
            fail(remedies, true);
            assertThat(remedies.wavesOutranCells()).isEqualTo(courant > 1);
        }
    }

    @Test
    void marksStayOnlyWhereAShockIsAndOnlyWithoutShockCapturing() {
        Remedies remedies = ofMarch(1);
        set(0, x -> x < 50 ? 1e6 : 1e5);
        double[] everywhere = new double[CELLS + 1];
        Arrays.fill(everywhere, 1);
        remedies.recall(everywhere, false);
        assertThat(marked(remedies)).contains(49, 50).allMatch(x -> Math.abs(x - 50) < 12);
        remedies.recall(everywhere, true);
        assertThat(marked(remedies)).isEmpty();
        assertThat(remedies.dampsEachNode).isFalse();
    }

    @Test
    void aSteadyRunLiftsACollapsedNodeAndLaterTriesWithoutItsMarksOnce() {
        Remedies remedies = ofSteadyRun();
        double[] first = state.clone();
        assertThat(remedies.release()).isFalse();
        assertThat(collapse(remedies, first)).isTrue();
        assertThat(state[30 * M]).isGreaterThan(5e4);
        List<Integer> marks = marked(remedies);
        assertThat(marks).contains(30).hasSizeLessThan(10);
        assertThat(remedies.release()).isTrue();
        assertThat(marked(remedies)).isEmpty();
        assertThat(collapse(remedies, first)).isTrue();
        assertThat(marked(remedies)).isEqualTo(marks);
        assertThat(remedies.release()).isFalse();
    }

    @Test
    void aSteadyRunThatIsStuckMarksWhereItsResidualStays() {
        Remedies remedies = ofSteadyRun();
        residual[70 * M] = 1;
        int steps = 0;
        do {
            remedies.wasLimited = true;
        } while (!remedies.mend(state.clone(), residual, false) && ++steps < 100);
        assertThat(steps).isBetween(10, 20);
        assertThat(marked(remedies)).contains(70).hasSizeLessThan(10);
    }

    private boolean collapse(Remedies remedies, double[] first) {
        state[30 * M] = 1;
        residual[30 * M] = 1;
        remedies.wasLimited = true;
        return remedies.mend(first, residual, true);
    }

    private boolean fail(Remedies remedies, boolean mayMark) {
        remedies.wasLimited = true;
        return remedies.escalate(mayMark, residual);
    }

    private Remedies ofMarch(double courant) {
        double duration = 0.999 * courant / Gas.AIR.soundSpeed(300);
        TroubledNodes troubled = on(SlabBuilder.flat(row, duration));
        return new MarchRemedies(troubled, state, node -> duration);
    }

    private Remedies ofSteadyRun() {
        TroubledNodes troubled = on(SlabBuilder.steady(row));
        return new WholeRunRemedies(troubled, state, true);
    }

    private TroubledNodes on(Slab shape) {
        slab = shape;
        state = new double[slab.nodeCount() * M];
        residual = state.clone();
        set(0, x -> 1e5);
        set(2, x -> 300);
        return new TroubledNodes(Ensemble.ALONE, Halo.NONE, Gas.AIR, slab, slab.graph());
    }

    private void set(int component, DoubleUnaryOperator ofPlace) {
        for (int node = 0; node < slab.nodeCount(); node++) {
            state[node * M + component] = ofPlace.applyAsDouble(slab.coordinates()[2 * node]);
        }
    }

    private List<Integer> marked(Remedies remedies) {
        return IntStream.rangeClosed(0, CELLS)
                .filter(vertex -> remedies.troubled.speeds[slab.topNode(vertex)] != 0)
                .boxed()
                .toList();
    }
}
