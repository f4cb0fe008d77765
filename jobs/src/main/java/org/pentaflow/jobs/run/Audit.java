package org.pentaflow.jobs.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.pentaflow.core.Places;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.text.Json;
import org.pentaflow.parallel.Communicator;

/** What a run finds when it checks itself: its balances, the extremes of its fields, and warnings. Collective. */
public final class Audit {
    public enum Quantity {
        MASS(1e-3),
        /** The equation of internal energy loses what the stabilisation dissipates, which is allowed this much. */
        ENERGY(1e-2);

        private final double toleratedShare;

        Quantity(double toleratedShare) {
            this.toleratedShare = toleratedShare;
        }

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static final String BALANCE = "balance.";
    private static final String WARNING = "warning.";

    public final Extremes extremes;

    private final RunLog log;
    private final Map<String, Double> balances = new LinkedHashMap<>();
    /** By kind. */
    private final Map<String, String> warnings = new LinkedHashMap<>();

    public Audit(Communicator comm, RunLog log, Optional<Checkpoint> restored) {
        this.log = log;
        extremes = new Extremes(comm, restored);
        restored.ifPresent(saved -> {
            saved.section(BALANCE).forEach((key, share) -> balances.put(key, Double.valueOf(share)));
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

    public boolean hasWarned(String kind) {
        return warnings.containsKey(kind);
    }

    /**
     * @param unexplained the change that the boundaries and sources do not account for
     * @param whole the amount that it is a share of
     * @param advice for the warning if it is too large; empty while the solution is not final
     */
    public void balance(Quantity quantity, double unexplained, double whole, Optional<String> advice) {
        double share = unexplained == 0 ? 0 : Math.abs(unexplained) / whole;
        balances.put(quantity.key(), share);
        if (advice.isPresent() && share > quantity.toleratedShare) {
            warn(
                    quantity.key(),
                    Places.rounded(100 * share) + " % of the " + quantity.key()
                            + " is not accounted for by the boundaries and sources; " + advice.get());
        }
    }

    Map<String, Object> summary() {
        return Json.object(
                "balance", balances, "extremes", extremes.summary(), "warnings", List.copyOf(warnings.values()));
    }

    void save(Checkpoint checkpoint) {
        balances.forEach((key, share) -> checkpoint.set(BALANCE + key, share));
        warnings.forEach((kind, text) -> checkpoint.set(WARNING + kind, text));
        extremes.save(checkpoint);
    }
}
