package org.pentaflow.core.heat;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pentaflow.core.Field;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.dg.DgSpace;
import org.pentaflow.core.dg.Element;
import org.pentaflow.core.dg.Region;
import org.pentaflow.core.dg.Trace;
import org.pentaflow.core.mesh.TimeCaps;
import org.pentaflow.core.quadrature.Quadrature;

/**
 * Estimates each cell's squared L2 error from the discrete solution alone. With s the time over which a cell's error
 * decays, over c, and h = |T| / |F| its thickness over a facet:
 *
 * <pre>s² ‖f - c u_,t + ∇·(κ ∇u)‖²_T  +  Σ_F (s² / h) ‖[κ ∂u/∂n]‖²_F + h ‖[u]‖²_F</pre>
 */
public final class ErrorIndicator {
    private final DgSpace space;
    private final HeatProblem problem;
    private final double[] state;
    private final int n;
    private final Region region;
    private final Trace[] traces;
    private final double[] squares;

    private ErrorIndicator(DgSpace space, HeatProblem problem, double[] state) {
        this.space = space;
        this.problem = problem;
        this.state = state;
        n = space.dimension() - 1;
        region = space.region();
        traces = Trace.pair(1, n + 1);
        squares = new double[space.cells().ownedCells()];
    }

    /** For each owned cell. The state includes the ghosts. */
    public static double[] squaredErrors(DgSpace space, HeatProblem problem, double[] state) {
        ErrorIndicator indicator = new ErrorIndicator(space, problem, state);
        indicator.addResiduals();
        indicator.addJumps();
        return indicator.squares;
    }

    private void addResiduals() {
        int size = space.basis().size();
        double[][] nodes =
                IntStream.range(0, size).mapToObj(space.basis()::node).toArray(double[][]::new);
        double[] operator = new double[squares.length * size];
        double[] decays = new double[squares.length];
        double[] centre = new double[n + 2];
        Arrays.fill(centre, 1.0 / centre.length);
        for (int cell = 0; cell < squares.length; cell++) {
            region.loadCell(cell);
            System.arraycopy(heatOperator(nodes), 0, operator, cell * size, size);
            region.moveTo(centre);
            decays[cell] = decayTime(0);
        }
        space.integrate(Quadrature.collapsed(n + 1, space.basis().degree() + 2), (cell, weight, position, shapes) -> {
            double source = problem.source().has(0) ? problem.source().get(0).at(position, 0, n, position[n]) : 0;
            double error = decays[cell] * (source - space.valueAt(operator, cell, 0, shapes));
            squares[cell] += weight * error * error;
        });
    }

    /** c u_,t - ∇·(κ ∇u) at the nodes. The flux is taken as a polynomial of the basis, so it can be differentiated again. */
    private double[] heatOperator(double[][] nodes) {
        Element element = region.elements[0];
        double[] result = new double[nodes.length];
        double[][] slopes = new double[nodes.length][];
        for (int node = 0; node < nodes.length; node++) {
            region.moveTo(nodes[node]);
            element.trace(state, traces[0]);
            slopes[node] = new double[n + 1];
            Vectors.add(slopes[node], region.valueWithin(0, problem.diffusivity()), traces[0].gradient);
            result[node] = region.valueWithin(0, problem.capacity()) * traces[0].gradient[n];
        }
        for (int node = 0; node < nodes.length; node++) {
            element.moveTo(nodes[node]);
            for (int at = 0; at < nodes.length * n; at++) {
                result[node] -= slopes[at / n][at % n] * element.gradient(at / n, at % n);
            }
        }
        return result;
    }

    private void addJumps() {
        Quadrature rule = Quadrature.exactFor(n, 2 * space.basis().degree());
        TimeCaps caps = TimeCaps.of(space.mesh().groups());
        for (int face = 0; face < space.cells().faceCount(); face++) {
            region.loadFace(space.cells(), face);
            for (int q = 0; q < rule.size(); q++) {
                region.moveTo(rule.barycentric()[q]);
                add(rule.weights()[q], value(0) - value(1), conduction(0) - conduction(1));
            }
        }
        Quadrature dataRule = Quadrature.collapsed(n, space.basis().degree() + 2);
        for (int facet = 0; facet < squares.length * (n + 2); facet++) {
            int label = space.mesh().facetLabels()[facet];
            if (label <= 0 || label == caps.last()) {
                continue;
            }
            region.loadFacet(facet / (n + 2), facet % (n + 2));
            Optional<Field> given = label == caps.first()
                    ? Optional.of(problem.initial().get(0))
                    : problem.boundary(label).value();
            for (int q = 0; q < dataRule.size(); q++) {
                region.moveTo(dataRule.barycentric()[q]);
                double value = value(0);
                if (given.isPresent()) {
                    add(dataRule.weights()[q], value - region.valueOf(given.get()), 0);
                } else {
                    HeatBoundary boundary = problem.boundary(label);
                    double inward = boundary.supply(region::valueOf) - boundary.transfer(region::valueOf) * value;
                    add(dataRule.weights()[q], 0, conduction(0) - Math.sqrt(region.spatialNormalSquared()) * inward);
                }
            }
        }
    }

    /** The sides of a face share its jumps. */
    private void add(double weight, double jump, double fluxJump) {
        for (int side = 0; side < region.sides(); side++) {
            Element element = region.elements[side];
            if (element.cell() < squares.length) {
                double thickness = region.smallerCell() / region.measure();
                double decayed = decayTime(side) * fluxJump;
                squares[element.cell()] += weight
                        * region.measure()
                        / region.sides()
                        * (thickness * jump * jump + decayed * decayed / thickness);
            }
        }
    }

    private double decayTime(int side) {
        Element element = region.elements[side];
        int degree = space.basis().degree();
        return 1
                / (region.valueWithin(side, problem.diffusivity()) * degree * degree * element.spatialStiffness()
                        + region.valueWithin(side, problem.capacity()) * degree * element.rate());
    }

    /** Also loads the side's trace. */
    private double value(int side) {
        region.elements[side].trace(state, traces[side]);
        return traces[side].value[0];
    }

    private double conduction(int side) {
        double slope = 0;
        for (int i = 0; i < n; i++) {
            slope += region.normal[i] * traces[side].gradient[i];
        }
        return region.valueWithin(side, problem.diffusivity()) * slope;
    }
}
