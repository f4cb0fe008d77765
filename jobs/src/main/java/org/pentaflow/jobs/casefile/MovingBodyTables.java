package org.pentaflow.jobs.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.boundary.BodySurface;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.carve.BodySearch;
import org.pentaflow.core.carve.MovingBodies;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.mesh.Group;
import org.pentaflow.core.mesh.Groups;
import org.pentaflow.jobs.settings.Setting;
import org.pentaflow.solver.setup.TimeSettings;

/** The bodies of a case that move. Each adds a boundary group, which has facets only once a slab is carved. */
record MovingBodyTables(List<BodyTable> tables, MovingBodies bodies) {
    /** @param groups those of the mesh, if it is usable; without it nothing is loaded */
    static MovingBodyTables read(Setting root, TimeSettings time, Axes axes, @Nullable Groups groups) {
        List<BodyTable> tables = BodyTable.readAll(root.get("body"), axes).stream()
                .filter(BodyTable::moves)
                .toList();
        if (time.method() != TimeMethod.SST) {
            tables.forEach(body -> body.table().report("a body that moves needs time.method = \"sst\""));
        }
        if (groups == null
                || tables.stream()
                        .anyMatch(body -> body.shape().isEmpty() && body.file().isEmpty())) {
            return new MovingBodyTables(tables, MovingBodies.NONE);
        }
        return new MovingBodyTables(
                tables,
                new MovingBodies(
                        new BodySearch(
                                tables.stream()
                                        .map(body -> body.load(axes.dimension(), warning -> {}))
                                        .toList(),
                                time.end() > 0 ? time.end() / time.slabs() : 1),
                        tables.stream().map(body -> body.velocity(time)).toList(),
                        groups.patches().size() + 1));
    }

    /** With a group and a patch for each, of nominally one facet. */
    Groups addTo(Groups groups, int n) {
        List<Group> all = new ArrayList<>(groups.all());
        List<Groups.Patch> patches = new ArrayList<>(groups.patches());
        for (BodyTable body : tables) {
            patches.add(new Groups.Patch(List.of(all.size()), 1, 0));
            all.add(new Group(n - 1, all.stream().mapToInt(Group::tag).max().orElse(0) + 1, body.name(), 1));
        }
        return new Groups(all, patches, groups.periodic());
    }

    /** The same conditions, with the bodies' own velocities. */
    List<Optional<FlowBoundary>> drive(List<Optional<FlowBoundary>> conditions, int n) {
        List<Optional<FlowBoundary>> driven = new ArrayList<>(conditions);
        for (int body = 0; body < bodies.shapes().size(); body++) {
            int patch = bodies.firstLabel() + body - 1;
            UnaryOperator<double[]> velocity = bodies.velocities().get(body);
            if (conditions.get(patch).filter(given -> !given.isSolid()).isPresent()) {
                tables.get(body)
                        .table()
                        .report("a body that moves must be a wall or slip; give it a table under [boundary]");
            }
            driven.set(patch, conditions.get(patch).map(given -> BodySurface.of(given, velocity, n)));
        }
        return driven;
    }

    /** Reports a key that asks for what carved slabs do not have. */
    void refuse(Setting key, String what) {
        if (!tables.isEmpty()) {
            key.report("with a body that moves there is no " + what + "; remove it");
        }
    }
}
