package org.pentaflow.core.transport;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.equation.BoundarySurfaces;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.equation.NodalField;
import org.pentaflow.core.equation.Notes;
import org.pentaflow.core.equation.SurfaceFacet;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.equation.Variable;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.NodalFunction;
import org.pentaflow.core.supg.SlabMatrix;
import org.pentaflow.core.supg.SlabModel;
import org.pentaflow.core.supg.SupgEquation;
import org.pentaflow.core.turbulence.EddyViscosity;
import org.pentaflow.core.turbulence.Turbulence;

/**
 * A flow with the quantities that it carries, or with formulas of the solution. Its components are the flow's, and then one for each quantity.
 *
 * @param carrier its fields are the flow's, and those of the leading quantities, which are solved together with it
 * @param initial of all components; NaN for one that is to be {@link #complete}d
 * @param usesShearRate whether any formula does
 */
public record CarryingFlow(
        SupgEquation flow, List<Quantity> quantities, Carrier carrier, Fields initial, boolean usesShearRate)
        implements SupgEquation {
    @Override
    public int spaceDimension() {
        return flow.spaceDimension();
    }

    @Override
    public Symmetry symmetry() {
        return flow.symmetry();
    }

    @Override
    public void survey(BoundarySurfaces surfaces) {
        flow.survey(surfaces);
    }

    @Override
    public double totalPressure(double[] state, int at) {
        return flow.totalPressure(state, at);
    }

    @Override
    public boolean isOpening(int label) {
        return flow.isOpening(label);
    }

    @Override
    public List<Variable> variables() {
        return Stream.concat(
                        flow.variables().stream(),
                        IntStream.range(0, quantities.size())
                                .mapToObj(k -> Variable.scalar(quantities.get(k).name(), flow.components() + k)))
                .toList();
    }

    @Override
    public int components() {
        return flow.components() + quantities.size();
    }

    @Override
    public boolean canSupply(Variable variable) {
        return carrier.turbulence().isPresent() && variable.name().equals(Turbulence.WORKING_VARIABLE);
    }

    /** The turbulence model's variable starts as a multiple of ν. */
    @Override
    public void complete(double[] state) {
        carrier.turbulence().ifPresent(model -> {
            double[] viscosity = model.kinematicViscosity().values(names(), state, 1);
            int working = names().indexOf(Turbulence.WORKING_VARIABLE);
            for (int point = 0; point < viscosity.length; point++) {
                int at = point * components() + working;
                state[at] = Double.isNaN(state[at]) ? model.inflow() * viscosity[point] : state[at];
            }
        });
    }

    private List<String> names() {
        return IntStream.range(0, components()).mapToObj(this::nameOf).toList();
    }

    /** Heat and scalars are conserved only as closely as the flow's mass is in each cell. */
    @Override
    public boolean mayStopEarly() {
        return quantities.stream().allMatch(carrier::isWorkingVariable);
    }

    @Override
    public int coupledComponents() {
        return carrier.fields().size();
    }

    @Override
    public List<List<Load>> loads() {
        return Stream.concat(
                        flow.loads().stream(),
                        quantities.stream().filter(Quantity::isHeat).map(heat -> List.of(Load.HEAT_FLOW)))
                .toList();
    }

    @Override
    public Map<String, String> lastWarnings(
            Ensemble ranks, Function<Set<Integer>, List<SurfaceFacet>> surface, double[] totals) {
        return flow.lastWarnings(
                ranks,
                surface,
                Arrays.copyOf(totals, Math.min(totals.length, flow.totals().size())));
    }

    /** The flow's, of which the first is its mass; and ∫ ρ φ for each quantity. */
    @Override
    public List<Total> totals() {
        return Stream.concat(
                        flow.totals().stream(),
                        quantities.stream().map(quantity -> new Total("total_" + quantity.name(), false)))
                .toList();
    }

    @Override
    public void densities(double[] state, double[] densities) {
        flow.densities(state, densities);
        for (int k = 1; k <= quantities.size(); k++) {
            densities[densities.length - k] = densities[0] * state[state.length - k];
        }
    }

    @Override
    public void toConserved(double[] values) {
        flow.toConserved(values);
        for (int c = flow.components(); c < values.length; c++) {
            values[c] *= flow.densityOf(values);
        }
    }

    @Override
    public boolean fromConserved(double[] values) {
        for (int c = flow.components(); c < values.length; c++) {
            values[c] /= flow.densityOf(values);
        }
        return flow.fromConserved(values);
    }

    @Override
    public List<NodalField> fields(double[] state) {
        return Stream.of(
                        flow.fields(ofFlow().of(state)).stream(),
                        variables().stream()
                                .skip(flow.variables().size())
                                .map(variable -> variable.fieldOf(state, components())),
                        carrier
                                .turbulence()
                                .map(model ->
                                        NodalField.scalar(Turbulence.EDDY_VISCOSITY, eddyViscosities(model, state)))
                                .stream())
                .flatMap(part -> part)
                .toList();
    }

    /** A viscosity that is a formula of the place or the shear rate is taken at 1 in each. That matters only within the viscous sublayer. */
    private double[] eddyViscosities(Turbulence model, double[] state) {
        List<String> names = names();
        double[] viscosity = model.viscosity().values(names, state, 1);
        double[] density = model.density().values(names, state, 1);
        int working = names.indexOf(Turbulence.WORKING_VARIABLE);
        return IntStream.range(0, density.length)
                .mapToDouble(point -> viscosity[point]
                        * EddyViscosity.ratio(
                                Math.max(0, density[point] * state[point * names.size() + working] / viscosity[point])))
                .toArray();
    }

    @Override
    public List<SurfaceFacet> surface(NodalFunction function, double[] corrections, Set<Integer> labels) {
        List<SurfaceFacet> facets = new ArrayList<>(flow.surface(function, corrections, labels));
        quantities.stream().filter(Quantity::isHeat).forEach(heat -> {
            List<SurfaceFacet> own = TransportFacets.all(heat, carrier.turbulence(), function, labels);
            IntStream.range(0, own.size())
                    .forEach(k ->
                            facets.set(k, facets.get(k).withHeatFlux(own.get(k).heatFlux())));
        });
        return facets;
    }

    @Override
    public Run begin(Context context, double[] state) {
        Run ofFlow = flow.begin(context, ofFlow().of(state));
        int m = flow.components();
        List<Extent> extents = IntStream.range(0, quantities.size())
                .mapToObj(k -> new Extent(
                        quantities.get(k).name(),
                        context.ranks(),
                        context.saved(),
                        DoubleStream.of(new Columns(m + k, 1, components()).of(state))
                                .filter(value -> Double.isFinite(value) && carrier.method() != TimeMethod.STEADY)
                                .summaryStatistics()))
                .toList();
        return new Run() {
            @Override
            public double[] scales() {
                return DoubleStream.concat(
                                DoubleStream.of(ofFlow.scales()),
                                extents.stream().mapToDouble(extent -> extent.firstSize))
                        .toArray();
            }

            @Override
            public double[] sizes(double[] largest) {
                double[] sizes = scales();
                System.arraycopy(ofFlow.sizes(largest), 0, sizes, 0, m);
                return sizes;
            }

            @Override
            public int comparableComponents() {
                return ofFlow.comparableComponents();
            }

            @Override
            public void mend(double[] values) {
                double[] own = ofFlow().of(values);
                ofFlow.mend(own);
                ofFlow().set(values, own);
                for (int at = 0; at < values.length; at++) {
                    values[at] = Double.isFinite(values[at])
                            ? values[at]
                            : extents.get(at % components() - m).typical();
                }
            }

            @Override
            public SlabModel model(Slab slab, Halo halo, SlabMatrix matrix) {
                return new CarryingModel(CarryingFlow.this, context, ofFlow, extents, slab, halo, matrix);
            }

            @Override
            public int memoryWidth() {
                return ofFlow.memoryWidth();
            }

            @Override
            public boolean isConstrained() {
                return ofFlow.isConstrained();
            }

            @Override
            public void save(Notes notes) {
                ofFlow.save(notes);
                extents.forEach(extent -> extent.save(notes));
            }
        };
    }

    private Columns ofFlow() {
        return new Columns(0, flow.components(), components());
    }
}
