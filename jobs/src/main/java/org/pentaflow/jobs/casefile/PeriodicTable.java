package org.pentaflow.jobs.casefile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.pentaflow.core.Field;
import org.pentaflow.core.Places;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.Groups;
import org.pentaflow.core.mesh.MeshMotion;
import org.pentaflow.core.mesh.PeriodicPair;
import org.pentaflow.core.mesh.PeriodicSides;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.jobs.settings.Setting;

/** A {@code [boundary.NAME]} of the type "periodic". */
record PeriodicTable(Setting table, String name, String partner, PeriodicPair pair) {
    /** Degrees, beyond any rounding. */
    private static final double TURNED = 0.5;

    static boolean isPeriodic(Setting table) {
        return table.get("type").is("periodic");
    }

    /** One for each pair, though both of its sides may have a table. */
    static List<PeriodicTable> readAll(Setting boundary, Optional<GroupNames> names) {
        List<PeriodicTable> tables = new ArrayList<>();
        for (String name : boundary.keys()) {
            Setting table = boundary.get(name);
            if (!isPeriodic(table)) {
                continue;
            }
            Setting with = table.get("with").required("the group of the other side");
            Optional<String> partner = with.toToml().matches("\\d+") ? Optional.of(with.toToml()) : with.text();
            if (names.isEmpty() || partner.isEmpty()) {
                continue;
            }
            Set<Integer> from = names.get().labels(name, table);
            Set<Integer> to = names.get().labels(partner.get(), with);
            if (from.isEmpty()
                    || to.isEmpty()
                    || tables.stream()
                            .anyMatch(other -> other.pair.from().equals(to)
                                    && other.pair.to().equals(from))) {
                continue;
            }
            if (!Collections.disjoint(from, to)) {
                with.report("the two sides share facets; give each a group of its own");
            } else if (tables.stream()
                    .anyMatch(other -> Stream.concat(from.stream(), to.stream()).anyMatch(other.pair::holds))) {
                with.report("one of these sides is periodic with a third already");
            } else {
                tables.add(new PeriodicTable(table, name, partner.get(), new PeriodicPair(from, to, new double[0])));
            }
        }
        return tables;
    }

    /** Reports sides that do not match, or do not move alike. */
    void check(SimplexMesh mesh, int n, Symmetry symmetry, MeshMotion motion, double end) {
        int d = mesh.dimension();
        PeriodicSides sides = PeriodicSides.of(mesh, pair, n);
        double degrees = degreesTurned(mesh);
        if (degrees > TURNED) {
            table.report("\"" + name + "\" and \"" + partner + "\" are turned against each other by "
                    + Places.rounded(Math.rint(10 * degrees) / 10)
                    + "°, and only shifted sides can be periodic; for a sector, mesh the whole circle");
            return;
        }
        if (sides.mismatch().isPresent()) {
            table.report("the mesh of \"" + name + "\" is no shifted copy of that of \"" + partner + "\", as at "
                    + Places.describe(mesh.coordinates(), sides.mismatch().getAsInt() * d, d) + "; in Gmsh, add "
                    + gmshCommand(mesh, sides.pair()));
            return;
        }
        Bounds bounds = Bounds.of(mesh.coordinates(), d);
        if (symmetry == Symmetry.AXIAL
                && Math.abs(sides.pair().shift()[Symmetry.RADIAL])
                        > PeriodicPair.TOLERANCE * bounds.extent(Symmetry.RADIAL)) {
            table.report("with mesh.axisymmetric, periodic sides must lie at the same radius");
            return;
        }
        for (int sample = 0; motion.isMoving() && sample <= 7; sample++) {
            for (int k = 0; k < sides.images().length; k++) {
                int one = sides.vertices()[k] * d;
                int other = sides.images()[k] * d;
                double time = d > n ? mesh.coordinates()[one + n] : end * sample / 7;
                for (int axis = 0; axis < n; axis++) {
                    Field position = motion.position().get(axis);
                    if (Math.abs(position.at(mesh.coordinates(), other, n, time)
                                    - position.at(mesh.coordinates(), one, n, time)
                                    - sides.pair().shift()[axis])
                            > PeriodicPair.TOLERANCE * bounds.extent(axis)) {
                        table.report("mesh.position moves the two sides differently at "
                                + Places.describe(mesh.coordinates(), one, n, time)
                                + "; it must keep the shift between them");
                        return;
                    }
                }
            }
        }
    }

    /** A shifted copy faces the opposite way. */
    private double degreesTurned(SimplexMesh mesh) {
        int d = mesh.dimension();
        double[] first = new double[d];
        double[] second = new double[d];
        Simplex simplex = new Simplex(d);
        for (int facet = 0; facet < mesh.facetLabels().length; facet++) {
            int label = mesh.facetLabels()[facet];
            if (label > 0 && pair.holds(label)) {
                simplex.load(mesh, facet / (d + 1));
                for (int axis = 0; axis < d; axis++) {
                    (pair.from().contains(label) ? first : second)[axis] += simplex.facetVector(facet % (d + 1), axis);
                }
            }
        }
        return Math.toDegrees(Math.acos(Math.min(1, -Vectors.dot(Vectors.unit(first), Vectors.unit(second), d))));
    }

    private static String gmshCommand(SimplexMesh mesh, PeriodicPair found) {
        String kind = mesh.dimension() > 2 ? "Surface" : "Curve";
        String shift = DoubleStream.of(Arrays.copyOf(found.shift(), 3))
                .mapToObj(Places::number)
                .collect(Collectors.joining(", "));
        return "Periodic " + kind + "{Physical " + kind + "{" + tagOf(mesh, found.to()) + "}} = {Physical " + kind + "{"
                + tagOf(mesh, found.from()) + "}} Translate {" + shift + "}; (with the shift before any mesh.scale)";
    }

    private static int tagOf(SimplexMesh mesh, Set<Integer> labels) {
        Groups groups = mesh.groups();
        return groups.all()
                .get(groups.patch(Collections.min(labels)).groups().get(0))
                .tag();
    }
}
