package org.pentaflow.jobs.casefile;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.carve.Body;
import org.pentaflow.core.carve.TriangleSolid;
import org.pentaflow.core.formula.Formula;
import org.pentaflow.core.formula.NegativePart;
import org.pentaflow.core.formula.Span;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.io.stl.StlReader;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;
import org.pentaflow.solver.setup.TimeSettings;

/** One table under {@code [body]}. Its values count only if no mistake has been reported. */
record BodyTable(
        String name,
        Setting table,
        Optional<Formula> shape,
        Optional<String> file,
        double scale,
        BodyMotion motion,
        Optional<JointTable.Maker> joint) {
    /** Shares of {@link TriangleSolid#leakiness}. Two of three rays pass a gap with about three times its square. */
    private static final double LEAKY = 0.002;

    private static final double OPEN = 0.05;

    /** The steps of difference quotients: as a share of a slab, and of the distance from the body's origin. */
    private static final double TIME_STEP = 1e-4;

    private static final double SPACE_STEP = 1e-6;

    static List<BodyTable> readAll(Setting root, Axes axes) {
        Setting bodies = root.get("body");
        Symmetry symmetry = MeshTable.symmetry(root.get("mesh"));
        return bodies.keys().stream()
                .map(name -> read(name, bodies.get(name), axes, symmetry))
                .toList();
    }

    /** Makes the paths independent of the case file's place. */
    static void makeAbsolute(Setting bodies, Path folder) {
        for (String name : bodies.keys()) {
            Setting file = bodies.get(name).get("file");
            file.text()
                    .flatMap(text -> MeshTable.source(file, text))
                    .ifPresent(text -> bodies.get(name)
                            .replace("file", folder.resolve(text).toString()));
        }
    }

    boolean moves() {
        return usesTime() || joint.isPresent();
    }

    private boolean usesTime() {
        return motion.usesTime() || shape.filter(Formula::usesTime).isPresent();
    }

    /** Reads the STL file, if there is one. The body's points have time as a last coordinate if its path is given. A joint is not applied. */
    Body load(int n, Consumer<String> warnings) {
        Optional<TriangleSolid> solid = shape.isPresent() ? Optional.empty() : Optional.of(byFile(warnings));
        Optional<Bounds> rigid = solid.map(TriangleSolid::bounds)
                .or(() -> shape.filter(formula -> !formula.usesTime())
                        .map(formula -> NegativePart.of(formula, n, new Span(0, 0))));
        return new Body(
                name,
                point -> {
                    double time = point.length > n ? point[n] : 0;
                    double[] own = motion.at(time).toBody(point, n);
                    return solid.isPresent() ? solid.get().holds(own) : level(own, n, time) < 0;
                },
                (start, end) -> {
                    Span times = new Span(start, end);
                    return motion.reach(rigid.orElseGet(() -> NegativePart.of(shape.orElseThrow(), n, times)), times);
                });
    }

    /** The velocity of the surface, at a point whose last coordinate is time: the frame's, plus -φ_,t ∇φ / |∇φ|² within it. */
    UnaryOperator<double[]> velocity(TimeSettings times) {
        double step = TIME_STEP * times.end() / times.slabs();
        boolean deforms = shape.filter(Formula::usesTime).isPresent();
        return point -> {
            int n = point.length - 1;
            double before = Math.max(0, point[n] - step);
            double after = Math.min(times.end(), point[n] + step);
            double[] within = new double[3];
            if (deforms) {
                double[] own = motion.at(point[n]).toBody(point, n);
                double[] gradient = gradient(own, n, point[n]);
                double squared = Vectors.dot(gradient, gradient, n);
                double rate = (level(own, n, after) - level(own, n, before)) / (after - before);
                Vectors.add(within, squared > 0 ? -rate / squared : 0, gradient);
            }
            return motion.velocity(point, before, after, within);
        };
    }

    /** The text that a restart may not change, with the content of the file in place of its path. */
    String physics() {
        return table.keys().stream()
                .map(key -> key + " = "
                        + (key.equals("file") ? checksum() : table.get(key).toToml()))
                .collect(Collectors.joining(", ", name + ": ", ";"));
    }

    private int checksum() {
        return Arrays.hashCode(StlReader.read(Path.of(file.orElseThrow())));
    }

    private double[] gradient(double[] own, int n, double time) {
        double step = SPACE_STEP * (Vectors.length(own, 0, n) + SPACE_STEP * 100);
        double[] gradient = new double[3];
        for (int i = 0; i < n; i++) {
            double[] ahead = own.clone();
            double[] behind = own.clone();
            ahead[i] += step;
            behind[i] -= step;
            gradient[i] = (level(ahead, n, time) - level(behind, n, time)) / (2 * step);
        }
        return gradient;
    }

    private double level(double[] own, int n, double time) {
        double level = shape.orElseThrow().at(own, 0, n, time);
        if (Double.isNaN(level)) {
            throw new InputException(table.get("shape").place() + ": is not a number at "
                    + (moves() ? Places.describe(own, 0, n, time) : Places.describe(own, 0, n)));
        }
        return level;
    }

    private TriangleSolid byFile(Consumer<String> warnings) {
        Path path = Path.of(file.orElseThrow());
        String place = table.get("file").place() + ": ";
        TriangleSolid solid;
        try {
            solid = new TriangleSolid(
                    DoubleStream.of(StlReader.read(path)).map(x -> scale * x).toArray());
        } catch (InputException e) {
            throw new InputException(place + e.getMessage(), e);
        }
        double leakiness = solid.leakiness();
        String gaps = Places.rounded(100 * leakiness) + " % of the lines through it meet a gap";
        if (leakiness > OPEN) {
            throw new InputException(place + path + " is far from closed: " + gaps + "; export a watertight solid");
        }
        if (leakiness > LEAKY) {
            warnings.accept(place + path + " is not quite closed: " + gaps + "; look at the carved surface");
        }
        return solid;
    }

    private static BodyTable read(String name, Setting table, Axes axes, Symmetry symmetry) {
        Setting shape = table.get("shape");
        Setting file = table.get("file");
        Setting scale = table.get("scale");
        if (!file.isPresent()) {
            shape.required("a formula that is negative inside the body, or file = \"NAME.stl\"");
            if (scale.isPresent()) {
                scale.report("only an STL file takes a scale");
            }
        } else if (shape.isPresent()) {
            file.report("give either shape or file, not both");
        } else if (axes.isKnown() && axes.dimension() != 3) {
            file.report("an STL file needs a 3D mesh; in " + axes.dimension() + "D, give a shape");
        }
        if (name.chars().anyMatch(Character::isISOControl)) {
            table.report("a name may not hold a line break or another control character");
        }
        if (name.equals(PatchConditions.DEFAULT)) {
            table.report("that is the name of [boundary.default]; choose another");
        }
        BodyTable body = new BodyTable(
                name,
                table,
                shape.formula(Range.FINITE),
                file.text().flatMap(text -> MeshTable.source(file, text)),
                scale.real(Range.POSITIVE).orElse(1.0),
                new BodyMotion(table, axes),
                JointTable.read(table, axes, symmetry));
        if (body.joint.isPresent() && body.usesTime()) {
            table.report(
                    "a body that the flow moves cannot also follow a formula of t; remove the t from its shape, move and turn");
        }
        return body;
    }
}
