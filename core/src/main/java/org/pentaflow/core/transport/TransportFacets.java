package org.pentaflow.core.transport;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.equation.SurfaceFacet;
import org.pentaflow.core.equation.WallCell;
import org.pentaflow.core.mesh.MeshMotion;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.supg.LawSet;
import org.pentaflow.core.supg.NodalFunction;
import org.pentaflow.core.turbulence.Turbulence;
import org.pentaflow.core.turbulence.WallLaw;

/** What a {@link Quantity} passes by diffusion at each facet of a surface. Gradients are those of the cell behind it. */
final class TransportFacets {
    private TransportFacets() {}

    /** The facets with the chosen labels, of the cells that the rank counts, in their order in the mesh. */
    static List<SurfaceFacet> all(
            Quantity quantity, Optional<Turbulence> turbulence, NodalFunction function, Set<Integer> labels) {
        List<String> names = IntStream.range(0, function.equation().components())
                .mapToObj(function.equation()::nameOf)
                .toList();
        WallLaw law = new WallLaw(function.mesh().dimension());
        return function.facets(
                labels, (simplex, facet) -> facetOf(quantity, turbulence, law, names, function, simplex, facet));
    }

    private static SurfaceFacet facetOf(
            Quantity quantity,
            Optional<Turbulence> turbulence,
            WallLaw law,
            List<String> names,
            NodalFunction function,
            Simplex simplex,
            int facet) {
        SimplexMesh mesh = function.mesh();
        int n = mesh.dimension();
        int cell = facet / mesh.corners();
        int opposite = facet % mesh.corners();
        int own = names.indexOf(quantity.name());
        double[] outward = IntStream.range(0, n)
                .mapToDouble(i -> simplex.facetVector(opposite, i))
                .toArray();
        double[] normal = Vectors.unit(outward);
        double[] shares = IntStream.rangeClosed(0, n)
                .mapToDouble(a -> a == opposite ? 0 : 1.0 / n)
                .toArray();
        double[] state = function.valueAt(cell, shares);
        double[] centre = new double[n];
        double slope = 0;
        int lowest = Integer.MAX_VALUE;
        for (int a = 0; a <= n; a++) {
            lowest = Math.min(lowest, function.local().globalVertices()[mesh.vertex(cell, a)]);
            for (int i = 0; i < n; i++) {
                centre[i] += shares[a] * simplex.coordinate(a, i);
                slope += function.state()[mesh.vertex(cell, a) * state.length + own]
                        * simplex.gradient(a, i)
                        * normal[i];
            }
        }
        Quantity.Condition condition = quantity.boundary(mesh.facetLabels()[facet]);
        LawSet laws = quantity.lawsOn(condition, names, turbulence);
        double[] point = MeshMotion.withTime(centre, n, function.time());
        double area = Vectors.length(outward, 0, n);
        double excess = condition.isWeak() ? state[own] - condition.value().at(centre, 0, n, function.time()) : 0;
        double shearRate = laws.uses(LawSet.SHEAR_RATE) ? function.shearRate(simplex, cell) : 0;
        double flux = condition.isWeak() || condition.hold() == Quantity.Hold.FIXED
                ? laws.valueAt(Quantity.CONDUCTIVITY, point, state, shearRate)
                        * (Quantity.Condition.STIFFNESS * excess * area / (n * simplex.measure()) - slope)
                : 0 - laws.valueAt(Quantity.FLUX, point, state, shearRate);
        if (condition.isWeak()
                && turbulence.isPresent()
                && turbulence.get().walls().containsKey(mesh.facetLabels()[facet])) {
            double viscosity = laws.valueAt(Quantity.VISCOSITY, point, state, shearRate);
            double height = n * simplex.measure() / (area * Quantity.Condition.STIFFNESS);
            law.solve(
                    sampledSpeed(turbulence.get(), function, facet, normal, point) * height / viscosity,
                    Quantity.Condition.STIFFNESS);
            flux *= law.gain(WallLaw.shareOf(
                    laws.valueAt(Quantity.CAPACITY, point, state, shearRate)
                            * viscosity
                            / turbulence.get().prandtl(),
                    laws.valueAt(Quantity.CONDUCTIVITY, point, state, shearRate)));
        }
        return new SurfaceFacet(
                lowest,
                centre,
                area * function.equation().symmetry().girthAt(centre, 0),
                normal,
                state,
                0,
                new double[n],
                flux,
                0,
                WallCell.NONE);
    }

    /** The v of the {@link WallLaw}. */
    private static double sampledSpeed(
            Turbulence model, NodalFunction function, int facet, double[] normal, double[] point) {
        SimplexMesh mesh = function.mesh();
        int n = normal.length;
        double inward = 1 / Quantity.Condition.STIFFNESS;
        double[] state = function.valueAt(
                facet / (n + 1),
                IntStream.rangeClosed(0, n)
                        .mapToDouble(a -> a == facet % (n + 1) ? inward : (1 - inward) / n)
                        .toArray());
        int vertex = mesh.vertex(facet / (n + 1), (facet + 1) % (n + 1));
        double[] relative = IntStream.range(0, n)
                .mapToDouble(i -> state[1 + i]
                        - model.wallVelocity(
                                mesh.facetLabels()[facet],
                                i,
                                point,
                                function.meshVelocity().length == 0 ? 0 : function.meshVelocity()[vertex * n + i]))
                .toArray();
        Vectors.add(relative, -Vectors.dot(relative, normal, n), normal);
        return Vectors.length(relative, 0, n);
    }
}
