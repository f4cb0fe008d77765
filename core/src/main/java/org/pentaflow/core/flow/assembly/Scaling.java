package org.pentaflow.core.flow.assembly;

import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.SlabMatrix;

/**
 * Makes the equations and unknowns dimensionless, with a diagonal of order one. An equation is divided by its reference
 * value of U and by its node's Σ_e |Q_e| (|N_,t| + s |∇N| + ν |∇N|²) / 4: a lumped measure times the rate at which time
 * stepping, waves of speed s and diffusion act there.
 */
final class Scaling {
    private final int components;
    private final double[] unknowns;
    /** Unknown scale over equation scale, for each entry of a block. */
    private final double[] entries;

    private final double[] perConserved;
    private final double[] perNode;

    Scaling(Slab slab, ReferenceState reference) {
        components = slab.spaceDimension() + 2;
        unknowns = reference.unknownScales(slab.spaceDimension());
        perConserved = reference.conservedScales(slab.spaceDimension());
        entries = new double[components * components];
        for (int row = 0; row < components; row++) {
            perConserved[row] = 1 / perConserved[row];
            for (int column = 0; column < components; column++) {
                entries[column * components + row] = unknowns[column] * perConserved[row];
            }
        }
        perNode = nodeRates(slab, reference.signalSpeed(), reference.kinematicViscosity());
        for (int node = 0; node < perNode.length; node++) {
            perNode[node] = 4 / perNode[node];
        }
    }

    double unknown(int component) {
        return unknowns[component];
    }

    /** The factor that scales entry [row, column] of ∂U/∂Y. */
    double entry(int row, int column) {
        return entries[column * components + row];
    }

    /** The factor on one equation of a node. */
    double equation(int node, int row) {
        return perNode[node] * perConserved[row];
    }

    void scaleResidual(double[] raw, double[] scaled) {
        for (int node = 0; node < perNode.length; node++) {
            for (int c = 0; c < components; c++) {
                scaled[node * components + c] = raw[node * components + c] * equation(node, c);
            }
        }
    }

    void scaleMatrix(SlabMatrix matrix) {
        matrix.scale(perNode, entries);
    }

    private static double[] nodeRates(Slab slab, double speed, double viscosity) {
        int n = slab.spaceDimension();
        int nodes = slab.nodesPerElement();
        int corners = slab.type().simplexDimension(n) + 1;
        int[] elements = slab.elements();
        Simplex simplex = new Simplex(corners - 1);
        double[] rates = new double[slab.ownedNodes()];
        for (int first = 0; first < elements.length; first += nodes) {
            simplex.load(slab.coordinates(), n + 1, elements, first);
            for (int a = 0; a < nodes; a++) {
                int node = elements[first + a];
                if (node >= rates.length) {
                    continue;
                }
                double squared = 0;
                for (int i = 0; i < n; i++) {
                    squared += simplex.gradient(a % corners, i) * simplex.gradient(a % corners, i);
                }
                double rate = speed * Math.sqrt(squared) + viscosity * squared;
                if (slab.type() == ElementType.SIMPLEX) {
                    rate += Math.abs(simplex.gradient(a, n));
                } else if (slab.type() == ElementType.PRISM) {
                    rate = rate * slab.time(elements[first + corners]) / 2 + 1.0 / corners;
                }
                rates[node] += simplex.measure() * rate;
            }
        }
        return rates;
    }
}
