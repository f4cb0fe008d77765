package org.pentaflow.core.flow.assembly;

import org.pentaflow.core.algebra.BlockMatrix;
import org.pentaflow.core.flow.kernel.ElementBatch;
import org.pentaflow.core.flow.kernel.ElementKernel;
import org.pentaflow.core.slab.Slab;

/** Elements that share a kernel. Gathers them into batches, and adds the results to the owned rows. */
final class ElementGroup {
    static final double[] NONE = new double[0];

    private final Slab slab;
    private final ElementKernel kernel;
    private final ElementBatch batch;
    private final BlockMatrix matrix;
    private final int[] elements;
    private final int nodes;
    private final int components;
    /** {@code [element][row node][column node]}: where the block starts in the matrix, or -1 in a ghost row. */
    private final int[] blockOffsets;

    ElementGroup(Slab slab, int[] elements, int nodes, ElementKernel kernel, int lanes, BlockMatrix matrix) {
        this.slab = slab;
        this.elements = elements;
        this.nodes = nodes;
        this.kernel = kernel;
        this.matrix = matrix;
        components = matrix.blockSize();
        batch = new ElementBatch(lanes, slab.spaceDimension(), nodes);
        blockOffsets = new int[elements.length * nodes];
        for (int at = 0; at < elements.length; at++) {
            int row = elements[at];
            int first = at - at % nodes;
            for (int b = 0; b < nodes; b++) {
                blockOffsets[at * nodes + b] = row < slab.ownedNodes() ? matrix.offset(row, elements[first + b]) : -1;
            }
        }
    }

    void freezeWeight() {
        batch.freezeWeight();
    }

    /**
     * @param otherState {@link ElementBatch#otherState} by node, or {@link #NONE}
     * @param source {@code [element][point][component]}, or {@link #NONE}
     */
    void add(double[] state, double[] otherState, double[] source, double[] residual, boolean withJacobian) {
        int total = elements.length / nodes;
        for (int first = 0; first < total; first += batch.lanes()) {
            int count = Math.min(batch.lanes(), total - first);
            gather(slab.coordinates(), slab.spaceDimension() + 1, first, count, batch.coordinates);
            gather(state, components, first, count, batch.state);
            if (otherState.length > 0) {
                gather(otherState, components, first, count, batch.otherState);
            }
            if (source.length > 0) {
                gatherSource(source, first, count);
            }
            kernel.evaluate(batch, withJacobian);
            scatterResidual(first, count, residual);
            if (withJacobian) {
                scatterJacobian(first, count);
            }
        }
    }

    /** Spare lanes repeat the last element, so that they hold nothing invalid. */
    private void gather(double[] values, int width, int first, int count, double[] target) {
        int lanes = batch.lanes();
        for (int lane = 0; lane < lanes; lane++) {
            int element = first + Math.min(lane, count - 1);
            for (int a = 0; a < nodes; a++) {
                int from = elements[element * nodes + a] * width;
                int to = batch.index(a * width) + lane;
                copyStrided(values, from, width, target, to, lanes);
            }
        }
    }

    /** Two to five values. Written out, as the JIT's loop set-up costs more than so few copies. */
    private static void copyStrided(double[] values, int from, int width, double[] target, int to, int stride) {
        target[to] = values[from];
        target[to + stride] = values[from + 1];
        if (width > 2) {
            target[to + 2 * stride] = values[from + 2];
        }
        if (width > 3) {
            target[to + 3 * stride] = values[from + 3];
        }
        if (width > 4) {
            target[to + 4 * stride] = values[from + 4];
        }
    }

    private void gatherSource(double[] source, int first, int count) {
        int width = nodes * components;
        for (int lane = 0; lane < count; lane++) {
            for (int k = 0; k < width; k++) {
                batch.source[batch.index(k) + lane] = source[(first + lane) * width + k];
            }
        }
    }

    private void scatterResidual(int first, int count, double[] residual) {
        for (int lane = 0; lane < count; lane++) {
            for (int a = 0; a < nodes; a++) {
                int node = elements[(first + lane) * nodes + a];
                if (node < slab.ownedNodes()) {
                    addColumn(batch.residual, batch.index(a * components) + lane, residual, node * components);
                }
            }
        }
    }

    private void scatterJacobian(int first, int count) {
        int blocks = nodes * nodes;
        int columnStride = components * batch.lanes();
        double[] values = matrix.values();
        for (int block = 0; block < blocks; block++) {
            int start = batch.index(block * components * components);
            for (int lane = 0; lane < count; lane++) {
                int offset = blockOffsets[(first + lane) * blocks + block];
                if (offset >= 0) {
                    addBlock(start + lane, columnStride, values, offset);
                }
            }
        }
    }

    private void addBlock(int from, int columnStride, double[] values, int to) {
        addColumn(batch.jacobian, from, values, to);
        addColumn(batch.jacobian, from + columnStride, values, to + components);
        addColumn(batch.jacobian, from + 2 * columnStride, values, to + 2 * components);
        if (components > 3) {
            addColumn(batch.jacobian, from + 3 * columnStride, values, to + 3 * components);
        }
        if (components > 4) {
            addColumn(batch.jacobian, from + 4 * columnStride, values, to + 4 * components);
        }
    }

    private void addColumn(double[] slots, int from, double[] target, int to) {
        int stride = batch.lanes();
        target[to] += slots[from];
        target[to + 1] += slots[from + stride];
        target[to + 2] += slots[from + 2 * stride];
        if (components > 3) {
            target[to + 3] += slots[from + 3 * stride];
        }
        if (components > 4) {
            target[to + 4] += slots[from + 4 * stride];
        }
    }
}
