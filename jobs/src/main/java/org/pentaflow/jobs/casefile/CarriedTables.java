package org.pentaflow.jobs.casefile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pentaflow.core.Field;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.boundary.WallCondition;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.formula.Expression;
import org.pentaflow.core.formula.Formula;
import org.pentaflow.core.supg.LawSet;
import org.pentaflow.core.supg.SlabMatrix;
import org.pentaflow.core.supg.SupgEquation;
import org.pentaflow.core.transport.Carrier;
import org.pentaflow.core.transport.CarryingFlow;
import org.pentaflow.core.transport.Quantity;
import org.pentaflow.core.turbulence.Turbulence;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;

/** Reads what a flow carries: the tables {@code [scalar.NAME]}, a liquid's temperature, and their keys in other tables. */
final class CarriedTables {
    /** The names that keys, formulas, columns or results have already. */
    private static final String TAKEN =
            "[ptuxyzT]|u_[xyz]|speed|rho|shear_rate|pi|and|or|not|type|with|from|direction|transfer|heat|.*_flux|mass|momentum|energy"
                    + "|acceleration|density|Mach|time|area|y_plus|shear_[xyz]|time_factor|points|cells";

    /** What one table under {@code [boundary]} gives of a quantity. */
    private record Given(Optional<Formula> value, Optional<Expression> flux) {}

    private final CaseReading reading;
    private final SolutionNames names;
    /** By the order of the table, and the quantity's name. */
    private final Map<Integer, Map<String, Given>> given = new HashMap<>();

    private final Map<Integer, Boolean> isOpen = new HashMap<>();
    private final Map<String, Formula> initial = new HashMap<>();
    private final List<Quantity> quantities = new ArrayList<>();

    private Optional<Turbulence> turbulence = Optional.empty();

    CarriedTables(CaseReading reading, SolutionNames names) {
        this.reading = reading;
        this.names = names;
    }

    /** The names of the turbulence model's variable, and of the scalars as far as they are sound. */
    static List<String> scalarNames(Setting root) {
        Setting scalars = root.get("scalar");
        boolean isTurbulent = TurbulenceTable.isOn(root);
        Stream<String> sound = scalars.keys().stream().filter(name -> {
            boolean isSound = name.matches("[A-Za-z]\\w{0,63}")
                    && !name.matches(TAKEN)
                    && !(isTurbulent && name.matches(Turbulence.WORKING_VARIABLE + "|" + Turbulence.EDDY_VISCOSITY));
            if (!isSound) {
                scalars.get(name)
                        .report(
                                "a scalar's name must be a letter followed by letters, digits or _, and not one that a flow has already, such as p, T or mass");
            }
            return isSound;
        });
        return Stream.concat(Stream.of(Turbulence.WORKING_VARIABLE).filter(name -> isTurbulent), sound)
                .toList();
    }

    /** A reader of the flow's boundaries that also takes the keys of what it carries. */
    BoundaryTable.Reader<FlowBoundary> alongWith(BoundaryTable.Reader<FlowBoundary> flow) {
        return (name, order, table, axes) -> {
            BoundaryTable<FlowBoundary> read = flow.read(name, order, table, axes);
            isOpen.put(order, table.get("type").is("open"));
            given.put(
                    order,
                    names.carried().stream()
                            .collect(Collectors.toMap(each -> each, each -> readGiven(each, table, read))));
            return read;
        };
    }

    /**
     * Reads the turbulence model, if there is one. Call it before anything that it diffuses is added.
     *
     * @param viscosity the fluid's own
     *
     */
    Optional<Turbulence> addTurbulence(Supplier<Expression> viscosity, List<Optional<FlowBoundary>> boundaries) {
        turbulence = TurbulenceTable.read(reading, viscosity, names.density(), boundaries);

        turbulence.ifPresent(model -> add(
                Turbulence.WORKING_VARIABLE,
                Expression.ONE,
                model.kinematicViscosity(),
                law(reading.root().get("source").get(Turbulence.WORKING_VARIABLE), Range.FINITE),
                boundaries,
                reading.root().get("turbulence")));
        return turbulence;
    }

    /** @param capacity ρ c_p */
    void addTemperature(Expression capacity, Expression conductivity, List<Optional<FlowBoundary>> boundaries) {
        if (!reading.startsFromResult()) {
            reading.root().get("initial").get("T").required("the temperature in K");
        }
        add(
                "T",
                capacity,
                withEddies(conductivity, capacity),
                law(reading.root().get("source").get("energy"), Range.FINITE),
                boundaries,
                reading.root().get("fluid").get("conductivity"));
    }

    /** A formula that may use the solution; 0 if the key is absent. */
    Expression law(Setting setting, Range range) {
        FieldTable table = new FieldTable(reading.axes(), false);
        Expression law = names.expand(table.law(setting, range, names.usable()));
        reading.checks().source(table);
        if (range.equals(Range.POSITIVE) && !law.isTooLong()) {
            law = law.asProperty();
        }
        return law.isTooLong() ? setting.<Expression>reject(Setting.TOO_LONG).orElse(Expression.ZERO) : law;
    }

    /**
     * Reads the scalars. The quantities that another's formulas use come first, as they are solved with the flow.
     *
     * @param flowsLaws the flow's own formulas of the solution
     * @return the names of the fields of that system
     */
    List<String> finish(List<Optional<FlowBoundary>> boundaries, Map<Integer, Expression> flowsLaws) {
        Setting root = reading.root();
        names.carried().stream()
                .filter(name -> !name.equals("T") && !isWorkingVariable(name))
                .forEach(name -> {
                    Setting table = root.get("scalar").get(name);
                    Expression density = names.density();
                    add(
                            name,
                            density,
                            withEddies(
                                    density.times(law(table.get("diffusivity"), Range.NOT_NEGATIVE)
                                            .ifNegative(Expression.ZERO)),
                                    density),
                            root.get("source").get(name).isPresent()
                                    ? density.times(law(root.get("source").get(name), Range.FINITE))
                                    : Expression.ZERO,
                            boundaries,
                            table);
                });
        Predicate<Quantity> isRead = quantity -> isWorkingVariable(quantity.name())
                || flowsLaws.values().stream().anyMatch(law -> law.variables().contains(quantity.name()))
                || quantities.stream()
                        .anyMatch(other -> !other.name().equals(quantity.name())
                                && other.variables().contains(quantity.name()));
        List<String> read =
                quantities.stream().filter(isRead).map(Quantity::name).toList();
        quantities.sort(Comparator.comparing(quantity -> !read.contains(quantity.name())));
        if (reading.axes().isKnown() && names.unknowns().size() + read.size() > SlabMatrix.LARGEST_BLOCK) {
            root.get("scalar")
                    .report("the formulas of other fields use " + String.join(", ", read)
                            + ", but here they may use at most "
                            + (SlabMatrix.LARGEST_BLOCK - names.unknowns().size())
                            + " such fields, as those are solved together with the flow");
        }
        return Stream.concat(names.unknowns().stream(), read.stream()).toList();
    }

    /** A property's value in the initial state at the origin, at a shear rate of 1/s; or 1 if it has none there. It only scales the equations. */
    double typical(Expression law) {
        double value = law.isTooLong()
                ? 1
                : law.value(name -> name.equals(LawSet.SHEAR_RATE)
                        ? 1
                        : initial.getOrDefault(name, Formula.constant(0)).at(0, 0, 0, 0));
        return Range.POSITIVE.contains(value) ? value : 1;
    }

    /** The flow itself, if it carries nothing and has no formulas of the solution. */
    SupgEquation join(SupgEquation flow, LawSet flowsLaws, boolean isByParts, boolean stretches) {
        if (quantities.isEmpty() && flowsLaws.laws().isEmpty()) {
            return flow;
        }
        if (flowsLaws.laws().values().stream().anyMatch(Expression::isTooLong)) {
            reading.root().get("source").report(Setting.TOO_LONG);
            return flow;
        }
        Fields all = flow.initial();
        for (int k = 0; k < quantities.size(); k++) {
            String name = quantities.get(k).name();
            Field start = initial.get(name);
            all = all.with(
                    flow.components() + k,
                    start != null ? start : Field.constant(isWorkingVariable(name) ? Double.NaN : 0));
        }
        return new CarryingFlow(
                flow,
                List.copyOf(quantities),
                new Carrier(
                        reading.symmetry(),
                        reading.time().method(),
                        flowsLaws.fields(),
                        isByParts,
                        stretches,
                        turbulence),
                all,
                flowsLaws.uses(LawSet.SHEAR_RATE)
                        || quantities.stream()
                                .anyMatch(quantity -> quantity.variables().contains(LawSet.SHEAR_RATE)));
    }

    private boolean isWorkingVariable(String name) {
        return turbulence.isPresent() && name.equals(Turbulence.WORKING_VARIABLE);
    }

    /** A conductivity gains C νt / Prt, for the capacity C. */
    private Expression withEddies(Expression conductivity, Expression capacity) {
        return turbulence
                .map(model -> conductivity.plus(capacity.times(model.eddyViscosity())
                        .over(model.density().times(Expression.constant(model.prandtl())))))
                .orElse(conductivity);
    }

    private void add(
            String name,
            Expression capacity,
            Expression conductivity,
            Expression source,
            List<Optional<FlowBoundary>> boundaries,
            Setting place) {
        Setting start = reading.root().get("initial").get(name);
        FieldTable table = new FieldTable(reading.axes(), false);
        Formula first = table.other(start, Range.FINITE);
        reading.checks().initial(table);
        reading.root().get("exact").get(name);
        if (start.isPresent() || !(name.equals("T") || isWorkingVariable(name))) {
            initial.put(name, first);
        }
        Quantity quantity = new Quantity(
                name,
                capacity,
                conductivity,
                source,
                Optional.of(names.density()),
                name.equals("T"),
                boundaries.stream()
                        .map(patch -> patch.map(boundary -> condition(name, boundary)))
                        .toList());
        if (quantity.isTooLong()) {
            place.report(Setting.TOO_LONG);
            return;
        }
        if (reading.time().method() == TimeMethod.STEADY
                && reading.names().isPresent()
                && !quantity.hasLevel()
                && !isWorkingVariable(name)) {
            place.report("nothing sets the level of a steady " + name + " in a closed domain; give " + name
                    + " on a boundary, or march in time");
        }
        quantities.add(quantity);
    }

    /** Fluid that enters where no value is given has the initial one. */
    private Quantity.Condition condition(String name, FlowBoundary boundary) {
        Given own = given.getOrDefault(boundary.order(), Map.of())
                .getOrDefault(name, new Given(Optional.empty(), Optional.empty()));
        Optional<Field> value = own.value.map(formula -> formula);
        Quantity.Hold hold;
        if (isWorkingVariable(name) && boundary.sticks()) {
            hold = Quantity.Hold.FIXED;
        } else if (isWorkingVariable(name) && !boundary.isSolid() && value.isEmpty()) {
            value = Optional.of(Field.constant(turbulence.orElseThrow().inflow()));
            hold = Quantity.Hold.INFLOW_RATIO;
        } else if (boundary.isSolid()) {
            hold = value.isEmpty()
                    ? Quantity.Hold.FREE
                    : boundary.isDrivenWall() && !boundary.isCarved() ? Quantity.Hold.BLOWING_WALL : Quantity.Hold.WALL;
            hold = value.isPresent() && reading.walls() == WallCondition.STRONG ? Quantity.Hold.FIXED : hold;
        } else if (value.isPresent() && isOpen.getOrDefault(boundary.order(), false)) {
            hold = Quantity.Hold.FIXED;
        } else {
            value = value.or(
                    () -> Optional.ofNullable(initial.get(name)).map(start -> (x, y, z, t) -> start.at(x, y, z, 0)));
            hold = value.isPresent() ? Quantity.Hold.INFLOW : Quantity.Hold.FREE;
        }
        return new Quantity.Condition(boundary.order(), hold, value.orElse(Field.constant(0)), own.flux);
    }

    private Given readGiven(String name, Setting table, BoundaryTable<FlowBoundary> read) {
        Setting value = table.get(name);
        Formula formula = read.values().other(value, Range.FINITE);
        boolean isSolid = read.condition().map(FlowBoundary::isSolid).orElse(true);
        return new Given(
                Optional.of(formula).filter(unused -> value.isPresent()),
                isSolid
                        ? WallFluxes.read(table, name, read.values(), names.usable(), names::expand)
                        : Optional.empty());
    }
}
