package org.pentaflow.jobs.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.Field;
import org.pentaflow.core.flow.TimeMethod;
import org.pentaflow.core.mesh.Groups;
import org.pentaflow.core.mesh.MeshMotion;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;

/**
 * What the readers of all equations start from.
 *
 * @param axes those of space
 * @param names empty while there is no usable mesh
 */
record CaseReading(
        Setting root, TimeSettings time, Axes axes, MeshMotion motion, Optional<GroupNames> names, CaseChecks checks) {
    private static final int MOST_DIMENSIONS = 3;

    static CaseReading begin(Setting root, TimeSettings time, int meshDimension, @Nullable Groups groups) {
        boolean spaceTime = time.method() == TimeMethod.UST;
        int n = meshDimension - (spaceTime ? 1 : 0);
        boolean usable = groups != null && n >= 1 && n <= MOST_DIMENSIONS;
        if (groups != null && !usable) {
            root.get("mesh")
                    .report(
                            spaceTime
                                    ? "a space-time mesh needs 2 to 4 dimensions, the last being time, but this one has 1"
                                    : "the mesh has 4 dimensions; if the last is time, set time.method = \"ust\"");
        }
        Axes axes = usable ? new Axes(n) : Axes.UNKNOWN;
        Setting position = root.get("mesh").get("position");
        MeshMotion motion = axes.<Field>each(
                        position, item -> item.formula(Range.FINITE).map(formula -> formula))
                .map(MeshMotion::new)
                .orElse(MeshMotion.NONE);
        if (position.isPresent() && !spaceTime && time.method() != TimeMethod.SST) {
            position.report("a moving mesh needs time.method = \"sst\" or \"ust\"");
        }
        return new CaseReading(
                root,
                time,
                axes,
                motion,
                Optional.ofNullable(groups).filter(known -> usable).map(known -> new GroupNames(meshDimension, known)),
                new CaseChecks(time, motion, position));
    }

    /** Entry {@code k - 1} is the table for patch k, if that needs one. */
    List<Optional<BoundaryTable>> patches(BoundaryTable.Reader reader) {
        Setting boundary = root.get("boundary");
        List<BoundaryTable> tables = new ArrayList<>();
        boundary.keys().forEach(name -> tables.add(reader.read(name, tables.size(), boundary.get(name), axes)));
        List<Optional<BoundaryTable>> patches = names.map(known -> PatchConditions.assign(boundary, tables, known))
                .orElse(List.of());
        checks.boundaries(patches);
        return patches;
    }
}
