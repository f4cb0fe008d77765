package org.pentaflow.jobs.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.Field;
import org.pentaflow.core.adapt.Bound;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.boundary.Slip;
import org.pentaflow.core.boundary.Stabilisation;
import org.pentaflow.core.boundary.WallCondition;
import org.pentaflow.core.dg.DgEquation;
import org.pentaflow.core.equation.Equation;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.equation.Variable;
import org.pentaflow.core.mesh.AxisFacets;
import org.pentaflow.core.mesh.Groups;
import org.pentaflow.core.mesh.MeshMotion;
import org.pentaflow.core.mesh.PeriodicPair;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;
import org.pentaflow.jobs.settings.ShellWords;
import org.pentaflow.solver.setup.Adaptivity;
import org.pentaflow.solver.setup.Case;
import org.pentaflow.solver.setup.SolverSettings;
import org.pentaflow.solver.setup.TimeRefinement;
import org.pentaflow.solver.setup.TimeSettings;

/**
 * What the readers of all equations start from.
 *
 * @param axes those of space
 * @param names empty while there is no usable mesh
 */
record CaseReading(
        Setting root,
        TimeSettings time,
        Axes axes,
        Symmetry symmetry,
        MeshMotion motion,
        MovingBodyTables moving,
        Optional<GroupNames> names,
        List<PeriodicPair> periodic,
        CaseChecks checks) {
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
        Symmetry symmetry = MeshTable.symmetry(root.get("mesh"));
        if (symmetry == Symmetry.AXIAL && usable && n != 2) {
            root.get("mesh")
                    .get("axisymmetric")
                    .report("needs 2 space dimensions, the axis x and the radius y, but the mesh has " + n
                            + (spaceTime ? " and time" : ""));
        }
        symmetry = n == 2 ? symmetry : Symmetry.NONE;
        Setting position = root.get("mesh").get("position");
        MeshMotion motion = axes.<Field>each(
                        position, item -> item.formula(Range.FINITE).map(formula -> formula))
                .map(MeshMotion::new)
                .orElse(MeshMotion.NONE);
        if (position.isPresent() && !spaceTime && time.method() != TimeMethod.SST) {
            position.report("a moving mesh needs time.method = \"sst\" or \"ust\"");
        }
        MovingBodyTables moving = MovingBodyTables.read(root, time, axes, usable ? groups : null);
        Optional<GroupNames> names = Optional.ofNullable(groups)
                .filter(known -> usable)
                .map(known -> new GroupNames(meshDimension, moving.addTo(known, n)));
        CaseChecks checks = new CaseChecks(time, motion, position, symmetry);
        List<PeriodicTable> periodic = PeriodicTable.readAll(root.get("boundary"), names);
        periodic.forEach(checks::periodic);
        return new CaseReading(
                root,
                time,
                axes,
                symmetry,
                motion,
                moving,
                names,
                periodic.stream().map(PeriodicTable::pair).toList(),
                checks);
    }

    private boolean isAxis(int label) {
        return symmetry == Symmetry.AXIAL
                && names.filter(known -> AxisFacets.has(known.groups(), label)).isPresent();
    }

    boolean isPeriodic(int label) {
        return periodic.stream().anyMatch(pair -> pair.holds(label));
    }

    /** Entry {@code k - 1} is the condition on patch k, if that needs one. The axis takes its own, whatever the tables say. */
    <C> List<Optional<C>> conditions(BoundaryTable.Reader<C> reader, IntFunction<C> ofAxisByOrder) {
        Setting boundary = root.get("boundary");
        List<BoundaryTable<C>> tables = new ArrayList<>();
        boundary.keys().stream()
                .filter(name -> !PeriodicTable.isPeriodic(boundary.get(name)))
                .forEach(name -> tables.add(reader.read(name, tables.size(), boundary.get(name), axes)));
        List<Optional<BoundaryTable<C>>> patches = names.map(
                        known -> PatchConditions.assign(boundary, tables, known, this::isPeriodic, this::isAxis))
                .orElse(List.of());
        checks.boundaries(
                patches.stream().map(patch -> patch.map(BoundaryTable::values)).toList());
        Optional<C> axis = Optional.of(ofAxisByOrder.apply(tables.size()));
        return IntStream.range(0, patches.size())
                .mapToObj(k -> isAxis(k + 1) ? axis : patches.get(k).flatMap(BoundaryTable::condition))
                .toList();
    }

    /** The {@link #conditions} of a flow. */
    List<Optional<FlowBoundary>> flowConditions(BoundaryTable.Reader<FlowBoundary> reader) {
        List<Optional<FlowBoundary>> conditions =
                conditions(reader, order -> new Slip("axis", order, Fields.none(axes.dimension())));
        conditions.stream().flatMap(Optional::stream).distinct().forEach(boundary -> {
            Supplier<Setting> table = () -> root.get("boundary").get(boundary.name());
            if (boundary.resistance() > 0 && time.isWholeMesh()) {
                table.get().get("resistance").report("needs time.method = \"steady\", \"sst\" or \"fst\"");
            }
            if (boundary.feed().isPresent() && axes.dimension() == 1) {
                table.get().report("an inflow needs 2 or 3 space dimensions; use type = \"open\"");
            }
        });
        return moving.drive(conditions, axes.dimension());
    }

    /** {@code source.acceleration}, in the components of u. */
    FieldTable acceleration(List<String> solution) {
        FieldTable table = new FieldTable(axes, false)
                .using(solution)
                .vector(root.get("source").get("acceleration"));
        checks.initial(table);
        checks.resolved(table, MeshSamples::someCentroids);
        return table;
    }

    /** {@code flow.stabilisation}. */
    Stabilisation stabilisation() {
        Setting setting = root.get("flow").get("stabilisation");
        setting.warnIfIdle(
                time.method() == TimeMethod.STEADY || time.isWholeMesh(), "only slabs that march have a choice");
        return setting.choice(Stabilisation.class).orElse(Stabilisation.STRETCHED);
    }

    /** {@code flow.walls}. */
    WallCondition walls() {
        return root.get("flow").get("walls").choice(WallCondition.class).orElse(WallCondition.WEAK);
    }

    /** Whether the initial state comes from an earlier result. */
    boolean startsFromResult() {
        return root.get("initial").get("from").isPresent();
    }

    /** Reads the tables that all equations have alike. */
    Case finish(Equation equation, FieldTable exact, Optional<Adaptivity> adaptivity, double usualTolerance) {
        checks.exact(exact);
        Fields known = exact.fields();
        for (Variable variable : equation.variables()) {
            if (variable.first() > axes.dimension()
                    && !known.has(variable.first())
                    && root.get("exact").get(variable.name()).isPresent()) {
                FieldTable more =
                        new FieldTable(axes, false).scalar(root.get("exact").get(variable.name()));
                checks.exact(more);
                known = more.fields().has(0)
                        ? known.with(variable.first(), more.fields().get(0))
                        : known;
            }
        }
        Setting from = root.get("initial").get("from");
        if (from.isPresent() && time.isWholeMesh()) {
            from.report("a UST run cannot start from an earlier result");
        }
        TimeRefinement refinement = TimeTable.refinement(root.get("time"), time.method());
        if (equation instanceof DgEquation && time.method() == TimeMethod.FST) {
            root.get("time").get("method").report("DG has no flat slabs; use \"sst\"");
        }
        if (equation instanceof DgEquation && refinement.isOn()) {
            root.get("time").get("refine").report("DG has no local time steps; remove it");
        }
        Bound bisection = AdaptTable.read(root.get("adapt"), time);
        if (equation instanceof DgEquation && bisection.adapts()) {
            root.get("adapt").get("levels").report("DG does not adapt a mesh of space; remove it");
        }
        if (equation instanceof DgEquation && time.isAutomatic()) {
            root.get("time").get("slabs").report("DG has no automatic slabs; give their number");
        }
        Setting cut = root.get("time").get("cut");
        cut.warnIfIdle(time.method() != TimeMethod.SST, "only \"sst\" cuts prisms");
        cut.warnIfIdle(
                time.method() == TimeMethod.SST && equation instanceof DgEquation,
                "DG cuts its prisms by the vertex numbers");
        cut.warnIfIdle(
                cut.is("flow") && !moving.tables().isEmpty(), "the cut cannot follow the flow among moving bodies");
        Setting solver = root.get("solver");
        Optional<Double> tolerance = solver.get("tolerance").real(Range.FRACTION);
        boolean oneSystem = time.method() == TimeMethod.STEADY || time.isWholeMesh();
        return new Case(
                equation,
                time,
                motion,
                moving.bodies(),
                periodic,
                refinement,
                adaptivity,
                bisection,
                from.text(),
                known,
                new SolverSettings(
                        tolerance.orElse(usualTolerance),
                        tolerance.isEmpty(),
                        solver.get("max_iterations").count().orElse(oneSystem ? 500 : 30),
                        ShellWords.read(solver.get("petsc"))),
                OutputTable.read(this));
    }
}
