package org.pentaflow.core.algebra;

/** Solves with a {@link SystemMatrix}. All is collective. */
public interface LinearMethod extends AutoCloseable {
    /** @param reason the solver's name for why it stopped */
    record Outcome(int iterations, boolean converged, String reason) {}

    /** Takes the matrix's present values. The next solve rebuilds the preconditioner. */
    void matrixChanged();

    /** Solves for the owned nodes, from a first guess of zero. */
    Outcome solve(double[] rightHandSide, double[] result, double relativeTolerance);

    @Override
    void close();
}
