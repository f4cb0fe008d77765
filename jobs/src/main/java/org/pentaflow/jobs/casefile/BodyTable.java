package org.pentaflow.jobs.casefile;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;
import org.pentaflow.core.carve.Body;
import org.pentaflow.core.carve.Placement;
import org.pentaflow.core.carve.TriangleSolid;
import org.pentaflow.core.formula.Formula;
import org.pentaflow.io.stl.StlReader;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;

/** One table under {@code [body]}. Its values count only if no mistake has been reported. */
record BodyTable(
        String name, Setting table, Optional<Formula> shape, Optional<String> file, double scale, Placement placement) {
    /** Shares of {@link TriangleSolid#leakiness}. Two of three rays pass a gap with about three times its square. */
    private static final double LEAKY = 0.002;

    private static final double OPEN = 0.05;

    static List<BodyTable> readAll(Setting bodies, Axes axes) {
        return bodies.keys().stream()
                .map(name -> read(name, bodies.get(name), axes))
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

    /** Reads the STL file, if there is one. */
    Body load(int dimension, Consumer<String> warnings) {
        Predicate<double[]> own = shape.isPresent() ? byFormula(shape.get(), dimension) : byFile(warnings);
        return new Body(name, point -> own.test(placement.toBody(point)));
    }

    private Predicate<double[]> byFormula(Formula formula, int dimension) {
        return point -> {
            double level = formula.at(point, 0, dimension, 0);
            if (Double.isNaN(level)) {
                throw new InputException(
                        table.get("shape").place() + ": is not a number at " + Places.describe(point, 0, dimension));
            }
            return level < 0;
        };
    }

    private Predicate<double[]> byFile(Consumer<String> warnings) {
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
        return solid::holds;
    }

    private static BodyTable read(String name, Setting table, Axes axes) {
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
        if (name.equals(PatchConditions.DEFAULT)) {
            table.report("that is the name of [boundary.default]; choose another");
        }
        return new BodyTable(
                name,
                table,
                atRest(shape),
                file.text().flatMap(text -> MeshTable.source(file, text)),
                scale.real(Range.POSITIVE).orElse(1.0),
                placement(table, axes));
    }

    private static Placement placement(Setting table, Axes axes) {
        Setting turn = table.get("turn");
        Setting axis = turn.get("axis");
        Setting angle = turn.get("angle");
        if (turn.isPresent()) {
            angle.required("the angle in radians");
        }
        if (turn.isPresent() && axes.dimension() == 1) {
            turn.report("nothing turns in 1D");
        }
        double[] direction = new Axes(3).reals(axis, Range.FINITE).orElse(new double[] {0, 0, 1});
        double length = Math.hypot(Math.hypot(direction[0], direction[1]), direction[2]);
        if (length == 0) {
            axis.report("must not be zero");
        } else if (axes.dimension() == 2 && Math.abs(direction[2]) < length) {
            axis.report("must be along z in 2D");
        }
        return new Placement(
                vector(turn.get("centre"), axes),
                DoubleStream.of(direction).map(entry -> entry / length).toArray(),
                constant(angle).orElse(0.0),
                vector(table.get("move"), axes));
    }

    private static double[] vector(Setting list, Axes axes) {
        return Arrays.copyOf(
                axes.each(list, BodyTable::constant).orElse(List.of()).stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray(),
                3);
    }

    private static Optional<Double> constant(Setting setting) {
        return atRest(setting).flatMap(formula -> setting.real(Range.FINITE));
    }

    private static Optional<Formula> atRest(Setting setting) {
        return setting.formula(Range.FINITE)
                .flatMap(formula -> formula.usesTime()
                        ? setting.reject(
                                "depends on t, but a body must be at rest; for a domain that moves, use mesh.position or a space-time mesh")
                        : Optional.of(formula));
    }
}
