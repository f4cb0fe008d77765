package org.pentaflow.core.dg;

import org.pentaflow.core.flow.FlowFields;

/**
 * Equations for {@link DgAssembler}.
 *
 * @param nonlinearity the degree of the terms in the solution: 1 or 2
 * @param source for each component, what stands on the right-hand side
 */
public record WeakForm(int components, int nonlinearity, Term cell, Term face, Term boundary, FlowFields source) {}
