package org.pentaflow.jobs.casefile;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.Field;
import org.pentaflow.core.InputException;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.carve.Body;
import org.pentaflow.core.formula.Expression;
import org.pentaflow.core.formula.Formula;
import org.pentaflow.core.formula.NegativePart;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.core.rigid.Free;
import org.pentaflow.core.rigid.Gravity;
import org.pentaflow.core.rigid.Guided;
import org.pentaflow.core.rigid.Joint;
import org.pentaflow.core.rigid.Solid;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;

/** Reads a body's {@code slide}, {@code hinge} or {@code free}. Its values count only if no mistake has been reported. */
final class JointTable {
    /** The names by which a force knows the position and the velocity. */
    static final List<String> NAMES = List.of("s", "v");

    private static final String ALONG_AXIS = "with mesh.axisymmetric, the flow can move a body only along x";
    private static final List<String> KINDS = List.of("slide", "hinge", "free");

    /** Makes the joint, once the body has been loaded. */
    interface Maker {
        Joint of(Body atRest, Gravity gravity);
    }

    private final Setting table;
    private final Axes axes;
    private final Symmetry symmetry;
    private final int n;

    private JointTable(Setting table, Axes axes, Symmetry symmetry) {
        this.symmetry = symmetry;
        this.table = table;
        this.axes = axes;
        n = axes.dimension();
    }

    static boolean isIn(Setting body) {
        return KINDS.stream().anyMatch(kind -> body.get(kind).isPresent());
    }

    static Optional<Maker> read(Setting body, Axes axes, Symmetry symmetry) {
        List<String> given =
                KINDS.stream().filter(kind -> body.get(kind).isPresent()).toList();
        List<Maker> makers = given.stream()
                .map(kind -> {
                    JointTable reader = new JointTable(body.get(kind), axes, symmetry);
                    return kind.equals("slide")
                            ? reader.slide()
                            : kind.equals("hinge") ? reader.hinge() : reader.free();
                })
                .toList();
        if (given.size() > 1) {
            body.get(given.get(1)).report("a body takes only one of slide, hinge and free");
        }
        return makers.stream().findFirst();
    }

    private Maker slide() {
        double[] along = direction(table.get("along").required("the direction in which it slides"), axes);
        if (symmetry == Symmetry.AXIAL && along[Symmetry.RADIAL] != 0) {
            table.get("along").report(ALONG_AXIS);
        }
        double mass = table.get("mass")
                .required("its mass in kg")
                .real(Range.POSITIVE)
                .orElse(1.0);
        BiFunction<double[], Gravity, Joint> joint =
                guided(new Joint.Twist(along, new double[3]), new double[3], mass, mass, table.get("force"));
        return (body, gravity) -> joint.apply(new double[3], gravity);
    }

    private Maker hinge() {
        if (symmetry == Symmetry.AXIAL) {
            table.report(ALONG_AXIS);
        }
        double[] centre = Arrays.copyOf(
                axes.reals(table.get("centre").required("a point of the hinge's axis"), Range.FINITE)
                        .orElse(new double[0]),
                3);
        double[] axis = direction(table.get("axis"), new Axes(3));
        if (n == 1 || (n == 2 && Math.abs(axis[2]) < 1)) {
            (n == 1 ? table : table.get("axis")).report(n == 1 ? "nothing turns in 1D" : "must be along z in 2D");
        }
        double inertia = table.get("inertia")
                .required("its moment of inertia about the hinge, in kg m²")
                .real(Range.POSITIVE)
                .orElse(1.0);
        double mass = table.get("mass").real(Range.POSITIVE).orElse(0.0);
        BiFunction<double[], Gravity, Joint> joint =
                guided(new Joint.Twist(new double[3], axis), centre, inertia, mass, table.get("torque"));
        return (body, gravity) -> joint.apply(mass > 0 ? solidOf(body).centroid : centre, gravity);
    }

    /** Takes the centroid, and the gravity. */
    private BiFunction<double[], Gravity, Joint> guided(
            Joint.Twist twist, double[] centre, double inertia, double mass, Setting load) {
        Expression drive = ofTime(load, NAMES).map(Expression::of).orElse(Expression.ZERO);
        Setting given = table.get("limits");
        double[] limits = given.items().stream()
                .mapToDouble(item -> item.real(Range.FINITE).orElse(Double.NaN))
                .toArray();
        boolean isSound = limits.length == 2 && limits[0] < limits[1];
        if (given.isPresent() && !isSound && DoubleStream.of(limits).noneMatch(Double::isNaN)) {
            given.report("needs the lower limit and then the higher, as in [0, 4.5e-3]");
        }
        double start = table.get("start").real(Range.FINITE).orElse(0.0);
        if (isSound && (start < limits[0] || start > limits[1])) {
            given.report("the body starts at " + Range.show(start) + ", which is not within them; give start");
        }
        double velocity = table.get("velocity").real(Range.FINITE).orElse(0.0);
        return (centroid, gravity) -> new Guided(
                twist,
                centre,
                inertia,
                mass,
                centroid,
                gravity,
                drive,
                isSound ? limits : new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY},
                start,
                velocity);
    }

    private Maker free() {
        double density = table.get("density")
                .required("its density in kg/m³")
                .real(Range.POSITIVE)
                .orElse(1.0);
        Axes spins = new Axes(n * (n - 1) / 2);
        List<Field> drive = Stream.concat(loads(table.get("force"), axes), loads(table.get("torque"), spins))
                .toList();
        double[] velocity = Stream.of(
                        Arrays.copyOf(
                                axes.reals(table.get("velocity"), Range.FINITE).orElse(new double[0]), n),
                        Arrays.copyOf(
                                spins.reals(table.get("angular_velocity"), Range.FINITE)
                                        .orElse(new double[0]),
                                spins.dimension()))
                .flatMapToDouble(DoubleStream::of)
                .toArray();
        int freedoms = symmetry == Symmetry.AXIAL ? Math.min(1, velocity.length) : velocity.length;
        if (IntStream.range(freedoms, velocity.length)
                .anyMatch(k -> velocity[k] != 0 || drive.get(k).at(0, 0, 0, 1) != 0)) {
            table.report(ALONG_AXIS);
        }
        return (body, gravity) ->
                new Free(n, symmetry, solidOf(body), density, gravity, drive, Arrays.copyOf(velocity, freedoms));
    }

    private static Stream<Field> loads(Setting list, Axes entries) {
        List<Formula> given =
                entries.each(list, item -> ofTime(item, List.of())).orElse(List.of());
        return IntStream.range(0, entries.dimension())
                .mapToObj(k -> k < given.size() ? given.get(k) : Field.constant(0));
    }

    private Solid solidOf(Body body) {
        Bounds box = body.reach().during(0, 0);
        if (IntStream.range(0, n).anyMatch(i -> !(box.extent(i) < NegativePart.FAR / 2))) {
            throw new InputException(
                    table.place()
                            + ": the body's mass needs a shape with bounds; write it so that it is bounded along each axis, and turn it by turn.angle");
        }
        Solid solid = new Solid(body.inside(), box, n, symmetry);
        if (!(solid.volume > 0)) {
            throw new InputException(table.place() + ": the body has no volume; a shape is negative inside the body");
        }
        return solid;
    }

    /** Of unit length; along z if it is not given. */
    private static double[] direction(Setting setting, Axes entries) {
        double[] vector = Arrays.copyOf(entries.reals(setting, Range.FINITE).orElse(new double[] {0, 0, 1}), 3);
        if (Vectors.length(vector, 0, 3) == 0) {
            setting.report("must not be zero");
        }
        return Vectors.unit(vector);
    }

    private static Optional<Formula> ofTime(Setting setting, List<String> names) {
        return setting.formula(Range.FINITE, names)
                .flatMap(formula -> formula.usesSpace()
                        ? setting.reject(
                                "may depend on " + (names.isEmpty() ? "t" : "s, v and t") + ", but not on x, y or z")
                        : Optional.of(formula));
    }
}
