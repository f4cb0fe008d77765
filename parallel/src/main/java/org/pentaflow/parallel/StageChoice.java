package org.pentaflow.parallel;

import java.util.stream.IntStream;

/** Chooses among preconditioners, which are numbered from the cheapest on. Counts alone decide, never timings, so that a run can be repeated. */
final class StageChoice {
    /** After so many solves in a row of under two iterations a digit, the cheaper stage is tried again. A change costs about three solves. */
    private static final int EASY_SOLVES = 30;

    private static final double EASY = 2;

    private final double[] patience;
    private int wanted;

    /** The dearest that may be taken for speed alone. Those that have failed are beyond it. */
    private int dearest;

    /** Whether a cheaper one has been left for speed alone, since the last failure. */
    private boolean hasClimbed;

    private int easySolves;

    /** @param patience for each stage, see {@link Preconditioner} */
    StageChoice(double... patience) {
        this.patience = patience;
        dearest = patience.length - 1;
    }

    /** The stage for the next solve. */
    int wanted() {
        return wanted;
    }

    /** Call it when that stage has converged. */
    void solved(double iterationsPerDigit) {
        easySolves = iterationsPerDigit < EASY ? easySolves + 1 : 0;
        if (iterationsPerDigit > patience[wanted] && wanted < dearest) {
            wanted++;
            hasClimbed = true;
        } else if (easySolves >= EASY_SOLVES && wanted > 0 && Double.isFinite(patience[wanted - 1])) {
            wanted--;
            easySolves = 0;
        }
    }

    /** What to try when it has failed. More fill can make factors unstable, so after the dearer stages come the cheaper, unless those have failed too. */
    int[] fallBacks() {
        return IntStream.range(wanted + 1, hasClimbed ? wanted + patience.length : patience.length)
                .map(stage -> stage % patience.length)
                .toArray();
    }

    /** Call it with the stage that did best after a failure. */
    void settleOn(int stage) {
        dearest = stage < wanted ? wanted - 1 : dearest;
        wanted = stage;
        hasClimbed = false;
    }
}
