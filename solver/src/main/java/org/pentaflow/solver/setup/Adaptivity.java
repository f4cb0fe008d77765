package org.pentaflow.solver.setup;

/**
 * {@code [adapt]}.
 *
 * @param tolerance of the estimated L2 error
 * @param fraction the share of the squared estimate that the cells marked in a cycle hold
 */
public record Adaptivity(double tolerance, long mostUnknowns, int mostCycles, double fraction) {}
