package org.pentaflow.core.rigid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.carve.MovingBodies;
import org.pentaflow.core.carve.Placement;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;

/** Finds the {@link Stop}s of a slab: the limits of guided bodies, and the walls and bodies near the surface of a free one. Collective. */
final class Obstacles {
    /** A stop counts within this share of a free body's radius, beyond twice the way that the body would go at its present speed. */
    private static final double NEAR = 0.25;

    /** A sample that is deeper behind a wall than this share of the radius lies on its other side. */
    private static final double BEHIND = 0.05;

    private static final int BISECTIONS = 20;

    private final MovingBodies bodies;
    private final int n;
    private final int size;
    private final double time;
    private final List<Stop> stops = new ArrayList<>();

    private Obstacles(MovingBodies bodies, int n, double time) {
        this.bodies = bodies;
        this.n = n;
        this.time = time;
        size = bodies.driven().stream().mapToInt(DrivenBody::freedoms).sum();
    }

    /** @param mesh this rank's part, before the moving bodies are carved */
    static List<Stop> of(Ensemble ranks, MovingBodies bodies, SimplexMesh mesh, double start, double duration) {
        Obstacles found = new Obstacles(bodies, mesh.dimension(), start);
        for (DrivenBody body : bodies.driven()) {
            found.addLimits(body);
            body.joint.solid().ifPresent(solid -> found.addContacts(ranks, body, solid, mesh, duration));
        }
        return found.stops;
    }

    private void addLimits(DrivenBody body) {
        for (int side = 0; side < 2; side++) {
            double[] row = new double[size];
            row[offsetOf(body)] = side == 0 ? 1 : -1;
            double gap =
                    row[offsetOf(body)] * (body.state().pose()[0] - body.joint.limits()[side]);
            if (Double.isFinite(gap)) {
                stops.add(new Stop(row, Math.max(0, gap), 0));
            }
        }
    }

    private void addContacts(Ensemble ranks, DrivenBody body, Solid solid, SimplexMesh mesh, double duration) {
        double[] pose = body.state().pose();
        Placement placement = body.joint.placement(pose);
        List<double[]> points = solid.surface.stream()
                .map(sample -> placement.toWorld(sample.point()))
                .toList();
        double reach = NEAR * solid.radius
                + 2 * duration * Vectors.length(body.state().velocity(), 0, Math.min(n, body.freedoms()));
        double[] all = ranks.concatenate(nearWalls(mesh, points, body.joint.pivot(pose), solid.radius, reach));
        // Ranks share cells, and facets their edges, so each stop is taken once, in an order of its own.
        Set<double[]> distinct = new TreeSet<>(Arrays::compare);
        for (int at = 0; at < all.length; at += n + 2) {
            distinct.add(Arrays.copyOfRange(all, at, at + n + 2));
        }
        for (double[] wall : distinct) {
            stops.add(new Stop(
                    rowOf(body, points.get((int) wall[0]), Arrays.copyOf(Arrays.copyOfRange(wall, 2, n + 2), 3)),
                    Math.max(0, wall[1]),
                    0));
        }
        for (int other = 0; other < bodies.shapes().size(); other++) {
            for (int k = 0; other != body.index && k < points.size(); k++) {
                addContact(
                        body,
                        points.get(k),
                        placement.turned(solid.surface.get(k).normal()),
                        other,
                        reach);
            }
        }
    }

    /** For each point over a solid facet within reach: its number, its height, and the facet's inward normal. */
    private double[] nearWalls(SimplexMesh mesh, List<double[]> points, double[] centre, double radius, double reach) {
        DoubleStream.Builder found = DoubleStream.builder();
        Simplex simplex = new Simplex(n);
        for (int facet = 0; facet < mesh.cells().length; facet++) {
            int opposite = facet % (n + 1);
            if (!bodies.wallLabels().contains(mesh.facetLabels()[facet])) {
                continue;
            }
            simplex.load(mesh, facet / (n + 1));
            double[] slope = IntStream.range(0, n)
                    .mapToDouble(i -> simplex.gradient(opposite, i))
                    .toArray();
            double perHeight = Vectors.length(slope, 0, n);
            double[] inward = Vectors.unit(slope);
            for (int k = 0;
                    Math.abs(simplex.barycentric(opposite, centre)) < perHeight * (radius + reach) && k < points.size();
                    k++) {
                double height = simplex.barycentric(opposite, points.get(k)) / perHeight;
                if (height > -BEHIND * radius && height < reach) {
                    double[] foot = Arrays.copyOf(points.get(k), n);
                    Vectors.add(foot, -height, inward);
                    if (IntStream.rangeClosed(0, n)
                            .allMatch(a -> a == opposite || simplex.barycentric(a, foot) > -1e-9)) {
                        found.add(k).add(height);
                        DoubleStream.of(inward).forEach(found);
                    }
                }
            }
        }
        return found.build().toArray();
    }

    /** The gap is measured along the sample's normal. */
    private void addContact(DrivenBody body, double[] point, double[] normal, int other, double reach) {
        Optional<DrivenBody> driven =
                bodies.driven().stream().filter(each -> each.index == other).findFirst();
        DoubleFunction<double[]> along = distance -> {
            double[] place = point.clone();
            Vectors.add(place, distance, normal);
            // A driven body is asked where it is carved, which may be a little off its true pose.
            place = driven.isEmpty()
                    ? place
                    : driven.get()
                            .joint
                            .placement(driven.get().state().carvedPose())
                            .toWorld(driven.get()
                                    .joint
                                    .placement(driven.get().state().pose())
                                    .toBody(place, 3));
            double[] inTime = Arrays.copyOf(place, n + 1);
            inTime[n] = time;
            return inTime;
        };
        Predicate<double[]> inside = bodies.shapes().get(other).inside();
        OptionalDouble first = DoubleStream.of(0.25, 0.5, 1)
                .map(share -> share * reach)
                .filter(distance -> inside.test(along.apply(distance)))
                .findFirst();
        if (first.isEmpty()) {
            return;
        }
        double free = 0;
        double covered = first.getAsDouble();
        for (int k = 0; k < BISECTIONS; k++) {
            double middle = (free + covered) / 2;
            if (inside.test(along.apply(middle))) {
                covered = middle;
            } else {
                free = middle;
            }
        }
        double[] row =
                rowOf(body, point, DoubleStream.of(normal).map(entry -> -entry).toArray());
        driven.ifPresent(each -> Vectors.add(row, 1, rowOf(each, point, normal)));
        stops.add(new Stop(
                row,
                free,
                driven.isPresent()
                        ? 0
                        : Vectors.dot(bodies.velocities().get(other).apply(along.apply(covered)), normal, n)));
    }

    /** The speed of a body's point along a direction, for each entry of all bodies' velocities. */
    private double[] rowOf(DrivenBody body, double[] point, double[] direction) {
        double[] row = new double[size];
        double[] arm = body.armTo(point, body.state().pose());
        IntStream.range(0, body.freedoms())
                .forEach(k ->
                        row[offsetOf(body) + k] = Vectors.dot(body.twists.get(k).at(arm), direction, 3));
        return row;
    }

    private int offsetOf(DrivenBody body) {
        return bodies.driven().stream()
                .filter(each -> each.index < body.index)
                .mapToInt(DrivenBody::freedoms)
                .sum();
    }
}
