package org.pentaflow.core.dg;

import org.pentaflow.core.equation.Fields;

/**
 * Equations for {@link DgAssembler}.
 *
 * @param nonlinearity the degree of the terms in the solution: 1; or 2, which also suits coefficients that vary
 * @param source for each component, what stands on the right-hand side
 */
public record WeakForm(int components, int nonlinearity, Term cell, Term face, Term boundary, Fields source) {}
