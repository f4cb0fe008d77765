package org.pentaflow.solver.run;

import java.util.List;
import org.pentaflow.core.equation.Budget;
import org.pentaflow.core.equation.DiscreteFunction;
import org.pentaflow.core.equation.Finding;

/**
 * What the audit looks at, of a slab or an iterate.
 *
 * @param function whose extremes count
 */
public record Review(DiscreteFunction function, List<Budget> budgets, List<Finding> findings) {}
