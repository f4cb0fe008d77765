package org.pentaflow.solver.newton;

/** Newton's method gave up. All ranks throw this together. */
public final class NoConvergence extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private int newtonIterations;
    private int linearIterations;
    private int failures;

    public NoConvergence(String message) {
        super(message);
    }

    /** Adds work of the failed step, which no total holds yet. */
    public NoConvergence after(Step spent) {
        newtonIterations += spent.newtonIterations();
        linearIterations += spent.linearIterations();
        failures += spent.failures();
        return this;
    }

    public Step spent() {
        return new Step(newtonIterations, linearIterations, 0, Math.max(1, failures));
    }

    public int newtonIterations() {
        return newtonIterations;
    }

    public int linearIterations() {
        return linearIterations;
    }
}
