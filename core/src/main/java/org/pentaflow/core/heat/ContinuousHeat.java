package org.pentaflow.core.heat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.pentaflow.core.Field;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.equation.Notes;
import org.pentaflow.core.equation.SurfaceFacet;
import org.pentaflow.core.equation.Variable;
import org.pentaflow.core.equation.WallCell;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.NodalFunction;
import org.pentaflow.core.supg.SlabModel;
import org.pentaflow.core.supg.SupgEquation;

/** The heat equation by continuous, linear elements, as carved slabs need. The medium is at rest, whatever its boundary does. */
public record ContinuousHeat(HeatProblem problem) implements SupgEquation {
    @Override
    public int spaceDimension() {
        return problem.spaceDimension();
    }

    @Override
    public List<Variable> variables() {
        return problem.variables();
    }

    @Override
    public Fields initial() {
        return problem.initial();
    }

    @Override
    public List<List<Load>> loads() {
        return problem.loads();
    }

    @Override
    public Run begin(Context context, double[] state) {
        double largest =
                context.ranks().max(DoubleStream.of(state).map(Math::abs).max().orElse(0));
        double scale = context.saved().number("reference_u", largest > 0 ? largest : 1);
        return new Run() {
            @Override
            public double[] scales() {
                return new double[] {scale};
            }

            @Override
            public void mend(double[] values) {
                Arrays.setAll(values, at -> Double.isFinite(values[at]) ? values[at] : 0);
            }

            @Override
            public SlabModel model(Slab slab, Halo halo) {
                return context.ranks().agreeing(() -> new HeatSlab(context.ranks(), problem, slab, scale));
            }

            @Override
            public void save(Notes notes) {
                notes.set("reference_u", scale);
            }
        };
    }

    /** The flux through a facet on which u is given comes from the gradient in its cell. */
    @Override
    public List<SurfaceFacet> surface(NodalFunction function, double[] corrections, Set<Integer> labels) {
        SimplexMesh mesh = function.mesh();
        List<SurfaceFacet> facets = new ArrayList<>();
        for (int facet = 0; facet < mesh.cells().length; facet++) {
            if (labels.contains(mesh.facetLabels()[facet]) && function.counts(facet / mesh.corners())) {
                facets.add(facetOf(function, facet / mesh.corners(), facet % mesh.corners()));
            }
        }
        return facets;
    }

    private SurfaceFacet facetOf(NodalFunction function, int cell, int opposite) {
        SimplexMesh mesh = function.mesh();
        int n = mesh.dimension();
        Simplex simplex = new Simplex(n).load(mesh, cell);
        double[] outward = new double[n];
        Arrays.setAll(outward, i -> simplex.facetVector(opposite, i));
        double[] normal = Vectors.unit(outward);
        double[] centre = new double[n];
        double value = 0;
        double slope = 0;
        int lowest = Integer.MAX_VALUE;
        for (int a = 0; a <= n; a++) {
            double own = function.state()[mesh.vertex(cell, a)];
            double share = a == opposite ? 0 : 1.0 / n;
            value += share * own;
            lowest = Math.min(lowest, function.local().globalVertices()[mesh.vertex(cell, a)]);
            for (int i = 0; i < n; i++) {
                centre[i] += share * simplex.coordinate(a, i);
                slope += own * simplex.gradient(a, i) * normal[i];
            }
        }
        HeatBoundary boundary = problem.boundary(mesh.facetLabel(cell, opposite));
        ToDoubleFunction<Field> here = field -> field.at(centre, 0, n, function.time());
        double flux = boundary.value().isPresent()
                ? -here.applyAsDouble(problem.diffusivity()) * slope
                : boundary.transfer(here) * value - boundary.supply(here);
        return new SurfaceFacet(
                lowest,
                centre,
                Vectors.length(outward, 0, n),
                normal,
                new double[] {value},
                0,
                new double[n],
                flux,
                0,
                WallCell.NONE);
    }
}
