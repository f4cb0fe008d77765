package org.pentaflow.solver.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pentaflow.core.equation.Budget;
import org.pentaflow.core.equation.DiscreteFunction;
import org.pentaflow.core.equation.Equation;
import org.pentaflow.core.equation.Finding;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.text.Json;
import org.pentaflow.parallel.Communicator;

/** What a run finds when it checks itself: its balances, the extremes of its fields, and warnings. Collective. */
public final class Audit {

    /** A march warns from this share of marked vertices. Fewer are the neighbourhood of a shock. */
    private static final double MOST_FIRST_ORDER = 0.25;

    private static final String BALANCE = "balance.";
    private static final String WARNING = "warning.";
    private static final String UNEXPLAINED = "unexplained.";
    private static final String WHOLE = "whole.";

    private final Extremes extremes;

    private final Communicator comm;
    private final RunLog log;
    /** By budget, so far: the change that is not explained, and all that has been in the domain. */
    private final Map<String, Double> unexplained = new LinkedHashMap<>();

    private final Map<String, Double> whole = new LinkedHashMap<>();
    private final Map<String, Double> balances = new LinkedHashMap<>();
    /** By kind. */
    private final Map<String, String> warnings = new LinkedHashMap<>();

    public Audit(Communicator comm, RunLog log, Optional<Checkpoint> restored) {
        this.comm = comm;
        this.log = log;
        extremes = new Extremes(comm, restored);
        restored.ifPresent(saved -> {
            saved.section(BALANCE).forEach((key, share) -> balances.put(key, Double.valueOf(share)));
            saved.section(UNEXPLAINED).forEach((key, amount) -> unexplained.put(key, Double.valueOf(amount)));
            saved.section(WHOLE).forEach((key, amount) -> whole.put(key, Double.valueOf(amount)));
            warnings.putAll(saved.section(WARNING));
        });
    }

    /** Tells the user, once for each kind. */
    public void warn(String kind, String text) {
        if (!hasWarned(kind)) {
            note(kind, text);
            log.error("warning: " + text);
        }
    }

    /** Records a warning that the user has seen. */
    public void note(String kind, String text) {
        warnings.put(kind, text.replaceAll("\\R", " "));
    }

    private boolean hasWarned(String kind) {
        return warnings.containsKey(kind);
    }

    /** Forgets the slabs so far, for a run whose steps are not times but ever better solutions. */
    public void clear() {
        unexplained.clear();
        whole.clear();
        extremes.clear();
    }

    /** @param solved whether the equations have converged, so that a finding is worth a warning */
    public void take(Review review, Equation equation, boolean solved) {
        DiscreteFunction function = review.function();
        extremes.take(equation.fields(function.nodeValues()), function.nodePoints(), equation.spaceDimension());
        review.budgets().forEach(budget -> add(budget, solved));
        for (Finding finding : review.findings()) {
            if (solved && !hasWarned(finding.kind())) {
                comm.firstMessage(finding.search().get().orElse(null)).ifPresent(text -> warn(finding.kind(), text));
            }
        }
    }

    /** @param lasts whether the marks are part of the result; in a march, a few at a shock or a sharp edge pass with the slab */
    public void takeFirstOrder(long vertices, long all, boolean lasts) {
        if (vertices > (lasts ? 0 : MOST_FIRST_ORDER * (double) all)) {
            warn(
                    "first_order",
                    "to converge, the method fell back to first order at " + vertices + " of " + all
                            + " vertices, which smears the flow there; "
                            + (lasts ? "run again from this result" : "take shorter time steps")
                            + ", or refine the mesh");
        }
    }

    /** For the last level of a finished run. */
    public void takeLast(Level level, Equation equation) {
        equation.lastWarnings(comm, level::surface, level.totals()).forEach(this::warn);
    }

    private void add(Budget budget, boolean solved) {
        double lost = unexplained.merge(budget.name(), budget.unexplained(), Double::sum);
        double all = whole.getOrDefault(budget.name(), budget.atStart()) + budget.supplied();
        whole.put(budget.name(), all);
        double share = lost == 0 ? 0 : lost / all;
        if (budget.isReported()) {
            balances.put(budget.name(), Math.abs(share));
        }
        if (solved && Math.abs(share) > budget.tolerated()) {
            warn(budget.name(), budget.warning().apply(share));
        }
    }

    Map<String, Object> summary() {
        return Json.object(
                "balance", balances, "extremes", extremes.summary(), "warnings", List.copyOf(warnings.values()));
    }

    void save(Checkpoint checkpoint) {
        balances.forEach((key, share) -> checkpoint.set(BALANCE + key, share));
        unexplained.forEach((key, amount) -> checkpoint.set(UNEXPLAINED + key, amount));
        whole.forEach((key, amount) -> checkpoint.set(WHOLE + key, amount));
        warnings.forEach((kind, text) -> checkpoint.set(WARNING + kind, text));
        extremes.save(checkpoint);
    }
}
