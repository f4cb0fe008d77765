package org.pentaflow.jobs.casefile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.pentaflow.core.mesh.Groups;
import org.pentaflow.core.mesh.TimeCaps;
import org.pentaflow.jobs.settings.Setting;

/** Gives each patch of the boundary exactly one of the tables under {@code [boundary]}. */
final class PatchConditions {
    static final String DEFAULT = "default";

    private record Claim<C>(BoundaryTable<C> table, List<Integer> groups) {}

    private PatchConditions() {}

    /** Entry {@code k - 1} is the table for patch k; empty if the patch is interior or on the axis, or after a reported mistake. */
    static <C> List<Optional<BoundaryTable<C>>> assign(
            Setting boundaries,
            List<BoundaryTable<C>> tables,
            GroupNames names,
            IntPredicate periodic,
            IntPredicate isAxis) {
        Optional<BoundaryTable<C>> fallback =
                tables.stream().filter(table -> table.name().equals(DEFAULT)).findFirst();
        List<Claim<C>> claims = tables.stream()
                .filter(table -> !table.name().equals(DEFAULT))
                .map(table -> new Claim<>(table, names.find(table.name(), table.table())))
                .toList();
        List<Optional<BoundaryTable<C>>> assigned = new ArrayList<>();
        for (Groups.Patch patch : names.groups().patches()) {
            if (patch.boundaryFacets() == 0
                    || isAxis.test(assigned.size() + 1)
                    || !TimeCaps.of(names.groups()).isLateral(assigned.size() + 1)) {
                assigned.add(Optional.empty());
                continue;
            }
            if (periodic.test(assigned.size() + 1)) {
                claimed(patch, claims, names)
                        .ifPresent(table -> table.table()
                                .report("the " + names.describe(patch)
                                        + " are periodic, so they take no other condition"));
                assigned.add(Optional.empty());
                continue;
            }
            Optional<BoundaryTable<C>> table = claimed(patch, claims, names).or(() -> fallback);
            if (table.isEmpty()) {
                String remedy = patch.groups().isEmpty() ? "" : "a [boundary.NAME] for the group, or ";
                boundaries.report(
                        "no condition on " + names.describe(patch) + "; add " + remedy + "[boundary.default]");
            }
            assigned.add(table);
        }
        return assigned;
    }

    private static <C> Optional<BoundaryTable<C>> claimed(Groups.Patch patch, List<Claim<C>> claims, GroupNames names) {
        List<BoundaryTable<C>> tables = claims.stream()
                .filter(claim -> !Collections.disjoint(claim.groups(), patch.groups()))
                .map(Claim::table)
                .toList();
        for (BoundaryTable<C> table : tables) {
            if (table.conflictsWith(tables.get(0))) {
                table.table()
                        .report("conflicts with [" + tables.get(0).table().path() + "] on " + names.describe(patch)
                                + "; a facet takes one condition");
            }
        }
        return tables.stream().findFirst();
    }
}
