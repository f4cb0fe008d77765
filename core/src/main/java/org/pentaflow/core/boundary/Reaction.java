package org.pentaflow.core.boundary;

/**
 * What leaves the fluid at a boundary node beyond the side terms: minus the residuals of the rows that the boundary removed.
 *
 * @param force without the momentum of that mass
 * @param heat without its enthalpy, and without work
 * @param work that of the force
 * @param carried the total enthalpy of that mass
 */
public record Reaction(int node, double mass, double[] force, double heat, double work, double carried) {}
