package org.pentaflow.jobs.casefile;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.core.refine.Refinement;
import org.pentaflow.core.refine.RefinementRule;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;

/** Reads {@code [mesh]}. */
final class MeshTable {
    private static final int MOST_AXES = 4;

    private MeshTable() {}

    /** The request, if the table is sound. */
    static Optional<MeshRequest> read(Setting mesh, Path folder, Axes axes) {
        Setting file = mesh.get("file");
        Setting box = mesh.get("box");
        if (!box.isPresent()) {
            file.required("a mesh file, or box = { from = [0, 0], to = [1, 1], cells = [10, 10] }");
        } else if (file.isPresent()) {
            box.report("give either file or box, not both");
        }
        Optional<String> source = file.text().flatMap(text -> source(file, text));
        Optional<MeshRequest.Box> shape = box.isPresent() ? box(box) : Optional.empty();
        Setting extrude = mesh.get("extrude");
        Optional<MeshRequest.Sweep> sweep = extrude.isPresent() ? sweep(extrude) : Optional.empty();
        Axes own = extrude.isPresent() && axes.isKnown() ? new Axes(axes.dimension() - 1) : axes;
        Optional<double[]> scale = scale(
                mesh.get("scale"), shape.map(b -> new Axes(b.cells().length)).orElse(own));
        mesh.get("position"); // read with the rest of the case, as it needs the dimension of space
        symmetry(mesh);
        Refinement refinement = new Refinement(
                mesh.get("refine").whole(0, Refinement.MOST_LEVELS).orElse(0),
                mesh.get("refine_rule").choice(RefinementRule.class).orElse(RefinementRule.FREUDENTHAL));
        Setting table = mesh.get("parameters");
        Map<String, Double> parameters = new LinkedHashMap<>();
        table.keys()
                .forEach(name -> table.get(name).real(Range.FINITE).ifPresent(value -> parameters.put(name, value)));
        return scale.filter(
                        factors -> source.isPresent() != shape.isPresent() && sweep.isPresent() == extrude.isPresent())
                .map(factors -> new MeshRequest(
                        source.orElse(null), folder, shape.orElse(null), factors, parameters, sweep, refinement));
    }

    static Symmetry symmetry(Setting mesh) {
        return mesh.get("axisymmetric").flag().orElse(false) ? Symmetry.AXIAL : Symmetry.NONE;
    }

    private static Optional<MeshRequest.Sweep> sweep(Setting extrude) {
        Optional<Double> end = extrude.get("end").required("the end time").real(Range.POSITIVE);
        Optional<Integer> layers =
                extrude.get("layers").required("the number of layers").count();
        return end.flatMap(time -> layers.map(count -> new MeshRequest.Sweep(time, count)));
    }

    /** Lets {@code --set mesh.file} take the place of the file's box, and the reverse. */
    static void preferOverride(Setting mesh) {
        Setting file = mesh.get("file");
        Setting box = mesh.get("box");
        if (file.isOverride() != box.isOverride()) {
            mesh.remove(file.isOverride() ? "box" : "file");
        }
    }

    /** Makes the path independent of the case file's place. A built-in mesh's name is no file, and stays. */
    static void makeAbsolute(Setting mesh, MeshRequest request) {
        String source = request.source();
        if (source != null && Files.exists(request.folder().resolve(source))) {
            mesh.replace("file", request.folder().resolve(source).toString());
        }
    }

    static Optional<String> source(Setting file, String text) {
        if (text.isBlank()) {
            return file.reject("the name is empty");
        }
        if (text.chars().anyMatch(Character::isISOControl)) {
            return file.reject("the name holds a control character, such as \\n or \\t; write paths with /");
        }
        try {
            return Optional.of(Path.of(text)).map(usable -> text);
        } catch (InvalidPathException e) {
            return file.reject("the name cannot be used in this locale; set LC_ALL=C.UTF-8");
        }
    }

    private static Optional<double[]> scale(Setting scale, Axes axes) {
        if (!scale.isPresent()) {
            return Optional.of(new double[0]);
        }
        return (scale.items().size() == 1 ? new Axes(1) : axes).reals(scale, Range.POSITIVE);
    }

    private static Optional<MeshRequest.Box> box(Setting box) {
        Setting from = box.get("from");
        Setting to = box.get("to").required("the upper corner, as in [4, 1]");
        Setting cells = box.get("cells").required("the divisions along each axis, as in [40, 10]");
        int dimension = to.items().size();
        if (to.isPresent() && (dimension < 1 || dimension > MOST_AXES)) {
            return to.reject("a box has 1 to " + MOST_AXES + " axes, not " + dimension);
        }
        Axes axes = new Axes(dimension);
        Optional<double[]> lower =
                from.isPresent() ? axes.reals(from, Range.FINITE) : Optional.of(new double[dimension]);
        Optional<double[]> upper = axes.reals(to, Range.FINITE);
        Optional<List<Integer>> counts = axes.each(cells, Setting::count);
        if (lower.isEmpty() || upper.isEmpty() || counts.isEmpty()) {
            return Optional.empty();
        }
        double simplices = 1;
        for (int axis = 0; axis < dimension; axis++) {
            if (upper.get()[axis] <= lower.get()[axis]) {
                return to.reject("must be greater than \"from\" along every axis, but is not along axis " + (axis + 1));
            }
            simplices *= (axis + 1.0) * counts.get().get(axis);
        }
        int most = Integer.MAX_VALUE / (dimension + 1);
        if (simplices > most) {
            return cells.reject("gives " + Range.show(simplices) + " simplices; the limit is " + most);
        }
        int[] divisions = counts.get().stream().mapToInt(Integer::intValue).toArray();
        return Optional.of(new MeshRequest.Box(lower.get(), upper.get(), divisions));
    }
}
