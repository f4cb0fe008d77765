package org.pentaflow.core.transport;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.equation.Notes;
import org.pentaflow.core.equation.SurfaceFacet;
import org.pentaflow.core.equation.SurfaceLoad;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.equation.Variable;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.NodalFunction;
import org.pentaflow.core.supg.SlabFields;
import org.pentaflow.core.supg.SlabMatrix;
import org.pentaflow.core.supg.SlabModel;
import org.pentaflow.core.supg.SupgEquation;

/** Heat in a medium at rest, whatever its boundary does, by continuous elements. Moving bodies and formulas of the solution need those. */
public record Conduction(int spaceDimension, Symmetry symmetry, TimeMethod method, Quantity heat, Fields initial)
        implements SupgEquation {
    @Override
    public List<Variable> variables() {
        return List.of(Variable.scalar(heat.name(), 0));
    }

    @Override
    public List<List<Load>> loads() {
        return List.of(List.of(Load.HEAT_FLOW));
    }

    @Override
    public List<SurfaceFacet> surface(NodalFunction function, double[] corrections, Set<Integer> labels) {
        return TransportFacets.all(heat, Optional.empty(), function, labels);
    }

    @Override
    public Run begin(Context context, double[] state) {
        Extent extent = new Extent(
                heat.name(),
                context.ranks(),
                context.saved(),
                DoubleStream.of(state).filter(Double::isFinite).summaryStatistics());
        Carrier carrier = new Carrier(symmetry, method, List.of(heat.name()), false, false, Optional.empty());
        return new Run() {
            @Override
            public double[] scales() {
                return new double[] {extent.firstSize};
            }

            @Override
            public void mend(double[] values) {
                Arrays.setAll(values, at -> Double.isFinite(values[at]) ? values[at] : extent.typical());
            }

            @Override
            public SlabModel model(Slab slab, Halo halo, SlabMatrix matrix) {
                return new Model(
                        slab,
                        new TransportSystem(
                                context,
                                heat,
                                carrier,
                                extent,
                                slab,
                                halo,
                                matrix.part(0, 1, new SlabFields(slab.nodeCount(), 1))));
            }

            @Override
            public void save(Notes notes) {
                extent.save(notes);
            }
        };
    }

    private record Model(Slab slab, TransportSystem system) implements SlabModel {
        @Override
        public void meshMoved(double[] nodeVelocities) {
            system.meshMoved(nodeVelocities);
        }

        @Override
        public void startAt(double time, double[] before) {
            system.fields.startTime = time;
            slab.spread(before, 1, system.fields.previous);
            system.startAt(time, before);
            if (slab.type() == ElementType.SPATIAL) {
                system.guessLevel();
            }
        }

        @Override
        public double[] solution() {
            return system.state();
        }

        @Override
        public void setSolution(double[] atNodes) {
            System.arraycopy(atNodes, 0, system.state(), 0, atNodes.length);
        }

        @Override
        public double[] stepTaken() {
            return system.stepTaken();
        }

        @Override
        public Measured measure(double[] before, double[] after, double duration) {
            Map<Integer, SurfaceLoad> loads = new HashMap<>();
            system.addHeatFlows(loads);
            return new Measured(List.of(), loads, new double[0], 0);
        }
    }
}
