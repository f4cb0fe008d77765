package org.pentaflow.core.gas;

import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.equation.Fields;

/** Holds the values that are given at its nodes. Viscous stress and heat pass. */
public record Open(String name, int order, Fields values) implements FlowBoundary {}
