package org.pentaflow.core.boundary;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.equation.SurfaceFacet;
import org.pentaflow.core.equation.WallCell;
import org.pentaflow.core.mesh.MeshMotion;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.quadrature.Quadrature;
import org.pentaflow.core.supg.NodalFunction;

/** Works out a {@link SurfaceFacet}. Its own fluxes come from the gradients of the cell behind it. */
public record FacetInCell(
        NodalFunction level,
        FluxCorrections corrections,
        Fluid fluid,
        FlowBoundary boundary,
        Simplex simplex,
        int cell,
        int opposite) {
    /** The facets with the chosen labels, of the cells that the rank counts. */
    public static List<SurfaceFacet> all(Fluid fluid, NodalFunction level, double[] corrections, Set<Integer> labels) {
        SimplexMesh mesh = level.mesh();
        Quadrature rule = Quadrature.degreeTwo(mesh.dimension() - 1);
        return level.facets(
                labels,
                (simplex, facet) -> new FacetInCell(
                                level,
                                new FluxCorrections(mesh.dimension(), corrections),
                                fluid,
                                fluid.boundary(mesh.facetLabels()[facet]),
                                simplex,
                                facet / mesh.corners(),
                                facet % mesh.corners())
                        .evaluate(rule));
    }

    private SurfaceFacet evaluate(Quadrature rule) {
        SimplexMesh mesh = level.local().mesh();
        int n = mesh.dimension();
        double[] normal = new double[n];
        double[] centre = new double[n];
        double squared = 0;
        for (int i = 0; i < n; i++) {
            squared += simplex.facetVector(opposite, i) * simplex.facetVector(opposite, i);
        }
        double area = Math.sqrt(squared);
        Arrays.setAll(normal, i -> simplex.facetVector(opposite, i) / area);
        double[] middle = new double[n];
        Arrays.fill(middle, 1.0 / n);
        Arrays.setAll(centre, i -> onFacet(mesh.coordinates(), n, i, middle));
        int lowest = Integer.MAX_VALUE;
        for (int k = 0; k < n; k++) {
            lowest = Math.min(lowest, level.local().globalVertices()[vertex(k)]);
        }
        double[] state = stateAt(middle);
        double viscosity =
                fluid.viscosityAt(state, MeshMotion.withTime(centre, n, level.time()), level.shearRate(simplex, cell));
        double[] traction = new double[n];
        double divergence = level.hoopRate(cell);
        double heating = 0;
        for (int i = 0; i < n; i++) {
            divergence += derivative(1 + i, i);
            heating += state.length > n + 1 ? derivative(n + 1, i) * normal[i] : 0;
        }
        for (int j = 0; j < n; j++) {
            traction[j] = fluid.dilatation() * viscosity * divergence * normal[j];
            for (int i = 0; i < n; i++) {
                traction[j] -= viscosity * (derivative(1 + i, j) + derivative(1 + j, i)) * normal[i];
            }
        }
        double ownHeat = boundary.isSolid() || boundary.passage() == FlowBoundary.Passage.HEAT
                ? -viscosity * fluid.conductivityPerViscosity() * heating
                : 0;
        double ownMass =
                boundary.isCarved() || (boundary.isSolid() && !boundary.isDrivenWall()) ? 0 : massFlux(rule, normal);
        double[] stress = new double[n];
        double heat = boundary.heat()
                .map(given -> given.loss(state[n + 1], centre, 0, n, level.time()))
                .orElse(0.0);
        double mass = 0;
        for (int k = 0; k < n; k++) {
            Vectors.add(stress, 1.0 / n, corrections.traction(vertex(k), boundary, normal, traction));
            heat += corrections.heatFlux(vertex(k), boundary, ownHeat) / n;
            mass += corrections.massFlux(vertex(k), boundary, ownMass) / n;
        }
        return new SurfaceFacet(
                lowest,
                centre,
                area * fluid.symmetry().girthAt(centre, 0),
                normal,
                state,
                state[0],
                stress,
                heat,
                mass,
                wallCell(area, centre, normal, middle, state, viscosity));
    }

    private WallCell wallCell(
            double area, double[] centre, double[] normal, double[] middle, double[] state, double viscosity) {
        int n = normal.length;
        int outer = level.mesh().vertex(cell, opposite) * state.length;
        double[] slip = new double[n];
        double[] beyond = new double[n];
        for (int i = 0; i < n; i++) {
            double own = boundary.values().has(1 + i)
                    ? boundary.values().get(1 + i).at(centre, 0, n, level.time())
                    : level.meshVelocity().length == 0 ? 0 : onFacet(level.meshVelocity(), n, i, middle);
            slip[i] = state[1 + i] - own;
            beyond[i] = level.state()[outer + 1 + i] - own;
        }
        return new WallCell(
                n * simplex.measure() / area,
                fluid.densityAt(state),
                viscosity,
                along(slip, normal),
                along(beyond, normal));
    }

    /** The length of a vector's tangential part. */
    private static double along(double[] vector, double[] normal) {
        Vectors.add(vector, -Vectors.dot(vector, normal, normal.length), normal);
        return Vectors.length(vector, 0, normal.length);
    }

    private double massFlux(Quadrature rule, double[] normal) {
        int n = normal.length;
        double flux = 0;
        for (int q = 0; q < rule.size(); q++) {
            double[] point = rule.barycentric()[q];
            double[] state = stateAt(point);
            double speed = 0;
            for (int i = 0; i < n; i++) {
                double own = level.meshVelocity().length == 0 ? 0 : onFacet(level.meshVelocity(), n, i, point);
                speed += normal[i] * (state[1 + i] - own);
            }
            flux += rule.weights()[q] * speed * fluid.densityAt(state);
        }
        return flux;
    }

    private double[] stateAt(double[] barycentric) {
        double[] state = new double[level.equation().components()];
        Arrays.setAll(state, c -> onFacet(level.state(), state.length, c, barycentric));
        return state;
    }

    private double onFacet(double[] atVertices, int width, int component, double[] barycentric) {
        double value = 0;
        for (int k = 0; k < barycentric.length; k++) {
            value += barycentric[k] * atVertices[vertex(k) * width + component];
        }
        return value;
    }

    private double derivative(int component, int axis) {
        SimplexMesh mesh = level.local().mesh();
        int m = level.equation().components();
        double first = level.state()[mesh.vertex(cell, 0) * m + component];
        double sum = 0;
        for (int a = 1; a < mesh.corners(); a++) {
            sum += simplex.gradient(a, axis) * (level.state()[mesh.vertex(cell, a) * m + component] - first);
        }
        return sum;
    }

    /** One of the facet's own vertices. */
    private int vertex(int k) {
        return level.local().mesh().vertex(cell, k < opposite ? k : k + 1);
    }
}
