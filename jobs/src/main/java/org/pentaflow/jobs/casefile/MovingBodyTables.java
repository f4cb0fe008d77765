package org.pentaflow.jobs.casefile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.boundary.BodySurface;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.carve.Body;
import org.pentaflow.core.carve.BodySearch;
import org.pentaflow.core.carve.MovingBodies;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.formula.Formula;
import org.pentaflow.core.mesh.Group;
import org.pentaflow.core.mesh.Groups;
import org.pentaflow.core.rigid.DrivenBody;
import org.pentaflow.core.rigid.Free;
import org.pentaflow.core.rigid.Gravity;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;
import org.pentaflow.solver.setup.TimeSettings;

/** The bodies of a case that move. Each adds a boundary group, which has facets only once a slab is carved. */
record MovingBodyTables(List<BodyTable> tables, MovingBodies bodies) {
    /** @param groups those of the mesh, if it is usable; without it nothing is loaded */
    static MovingBodyTables read(Setting root, TimeSettings time, Axes axes, @Nullable Groups groups) {
        List<BodyTable> tables =
                BodyTable.readAll(root, axes).stream().filter(BodyTable::moves).toList();
        if (time.method() != TimeMethod.SST) {
            tables.forEach(body -> body.table().report("a body that moves needs time.method = \"sst\""));
        }
        if (root.get("equations").is("heat")) {
            tables.stream()
                    .filter(body -> body.joint().isPresent())
                    .forEach(body ->
                            body.table().report("heat has no flow to move a body; give its motion by move and turn"));
        }
        if (groups == null
                || tables.stream()
                        .anyMatch(body -> body.shape().isEmpty() && body.file().isEmpty())) {
            return new MovingBodyTables(tables, MovingBodies.NONE);
        }
        int n = axes.dimension();
        List<Body> shapes = new ArrayList<>();
        List<UnaryOperator<double[]>> velocities = new ArrayList<>();
        List<DrivenBody> driven = new ArrayList<>();
        for (BodyTable table : tables) {
            Body body = table.load(n, warning -> {});
            Optional<DrivenBody> own = table.joint()
                    .map(joint -> new DrivenBody(table.name(), joint.of(body, gravity(root, axes)), shapes.size(), n));
            own.ifPresent(driven::add);
            shapes.add(own.map(each -> each.moving(body)).orElse(body));
            velocities.add(own.isPresent() ? own.get()::velocityAt : table.velocity(time));
        }
        return new MovingBodyTables(
                tables,
                new MovingBodies(
                        new BodySearch(shapes, time.end() > 0 ? time.end() / time.slabs() : 1),
                        velocities,
                        groups.patches().size() + 1,
                        driven,
                        new HashSet<>()));
    }

    /** The flow's reader reports its mistakes. */
    private static Gravity gravity(Setting root, Axes axes) {
        Setting given = root.get("source").get("acceleration");
        List<Formula> parts = given.items().stream()
                .map(item -> item.formula(Range.FINITE, SolutionNames.all(root)).orElse(Formula.constant(0)))
                .toList();
        if (parts.stream().anyMatch(part -> !part.unknowns().isEmpty())) {
            given.report(
                    "also acts on the bodies that the flow moves, so it may not use the solution; use source.momentum");
        }
        return (point, time) -> IntStream.range(0, 3)
                .mapToDouble(i -> i < Math.min(axes.dimension(), parts.size())
                        ? parts.get(i).at(point[0], point[1], point[2], time)
                        : 0)
                .toArray();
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

    /** The same conditions, with the bodies' own velocities. The free bodies learn which of them are walls. */
    List<Optional<FlowBoundary>> drive(List<Optional<FlowBoundary>> conditions, int n) {
        List<Optional<FlowBoundary>> driven = new ArrayList<>(conditions);
        if (!bodies.driven().isEmpty()) {
            IntStream.range(1, bodies.firstLabel())
                    .filter(label -> conditions
                            .get(label - 1)
                            .filter(FlowBoundary::isSolid)
                            .isPresent())
                    .forEach(bodies.wallLabels()::add);
        }
        for (int body = 0; body < bodies.shapes().size(); body++) {
            int patch = bodies.firstLabel() + body - 1;
            UnaryOperator<double[]> velocity = bodies.velocities().get(body);
            if (conditions.get(patch).filter(given -> !given.isSolid()).isPresent()) {
                tables.get(body)
                        .table()
                        .report("a body that moves must be a wall or slip; give it a table under [boundary]");
            }
            if (tables.get(body).joint().isPresent()
                    && conditions.get(patch).filter(FlowBoundary::isDrivenWall).isPresent()) {
                tables.get(body)
                        .table()
                        .report(
                                "the wall of a body that the flow moves takes the body's velocity; remove u from its table under [boundary]");
            }
            int index = body;
            boolean isFree =
                    bodies.driven().stream().anyMatch(each -> each.index == index && each.joint instanceof Free);
            driven.set(patch, conditions.get(patch).map(given -> BodySurface.of(given, velocity, n, isFree)));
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
