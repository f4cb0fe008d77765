package org.pentaflow.core.flow;

import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.fluid.FlowBoundary;

/** Holds the values that are given at its nodes. Viscous stress and heat pass. */
public record Open(String name, int order, Fields values) implements FlowBoundary {}
