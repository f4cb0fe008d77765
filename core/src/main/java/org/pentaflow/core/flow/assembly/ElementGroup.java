package org.pentaflow.core.flow.assembly;

import org.pentaflow.core.algebra.BlockMatrix;
import org.pentaflow.core.flow.kernel.ElementBatch;
import org.pentaflow.core.flow.kernel.ElementKernel;
import org.pentaflow.core.flow.kernel.Kernels;
import org.pentaflow.core.flow.kernel.SideIntegrals;
import org.pentaflow.core.slab.Slab;

/** Elements that share a kernel. Gathers them into batches, and adds the results to the owned rows. */
final class ElementGroup {
    static final double[] NONE = new double[0];
    private static final int VECTOR_LANES = Kernels.vectorLanes();

    private final Slab slab;
    private final ElementKernel kernel;
    private final ElementBatch batch;

    private final int[] elements;
    private final int nodes;
    private final int components;
    /** {@code [element][row node][column node]}: where the block starts in the matrix, or -1 in a ghost row. */
    private int[] blockOffsets = new int[0];

    private double[] matrixValues = NONE;

    ElementGroup(Slab slab, int[] elements, int nodes, ElementKernel kernel, int lanes) {
        this.slab = slab;
        this.elements = elements;
        this.nodes = nodes;
        this.kernel = kernel;
        components = slab.spaceDimension() + 2;
        batch = new ElementBatch(lanes, slab.spaceDimension(), nodes);
    }

    /** Lets {@link #add} take the Jacobian. */
    ElementGroup into(BlockMatrix matrix) {
        matrixValues = matrix.values();
        blockOffsets = new int[elements.length * nodes];
        for (int at = 0; at < elements.length; at++) {
            int row = elements[at];
            int first = at - at % nodes;
            for (int b = 0; b < nodes; b++) {
                blockOffsets[at * nodes + b] = row < slab.ownedNodes() ? matrix.offset(row, elements[first + b]) : -1;
            }
        }
        return this;
    }

    void setMachFloor(double machFloor) {
        batch.machFloor = machFloor;
    }

    void freezeWeight() {
        batch.freezeWeight();
    }

    /**
     * @param otherState {@link ElementBatch#otherState} by node, or {@link #NONE}
     * @param source the leading entries of {@link ElementBatch#source} for each element, or {@link #NONE}
     */
    void add(double[] state, double[] otherState, double[] source, double[] residual, boolean withJacobian) {
        int total = elements.length / nodes;
        for (int first = 0; first < total; first += batch.lanes()) {
            int count = Math.min(batch.lanes(), total - first);
            gatherAll(state, otherState, source, first, count);
            kernel.evaluate(batch, withJacobian);
            scatterResidual(first, count, residual);
            if (withJacobian) {
                scatterJacobian(first, count);
            }
        }
    }

    /** The {@link ElementBatch#integrals} of each element. */
    double[] measure(double[] state, double[] source) {
        int total = elements.length / nodes;
        int width = nodes * SideIntegrals.width(slab.spaceDimension());
        double[] integrals = new double[total * width];
        for (int first = 0; first < total; first += batch.lanes()) {
            int count = Math.min(batch.lanes(), total - first);
            gatherAll(state, NONE, source, first, count);
            kernel.evaluate(batch, false);
            for (int at = 0; at < count * width; at++) {
                integrals[first * width + at] = batch.integrals[batch.index(at % width) + at / width];
            }
        }
        return integrals;
    }

    private void gatherAll(double[] state, double[] otherState, double[] source, int first, int count) {
        gather(slab.coordinates(), slab.spaceDimension() + 1, first, count, batch.coordinates);
        gather(state, components, first, count, batch.state);
        if (otherState.length > 0) {
            gather(otherState, components, first, count, batch.otherState);
        }
        if (source.length > 0) {
            gatherSource(source, first, count);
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
        int width = source.length / (elements.length / nodes);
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
                    addColumn(
                            batch.residual,
                            batch.index(a * components) + lane,
                            batch.lanes(),
                            residual,
                            node * components,
                            components);
                }
            }
        }
    }

    private void scatterJacobian(int first, int count) {
        int blocks = nodes * nodes;
        double[] values = matrixValues;
        for (int block = 0; block < blocks; block++) {
            int start = batch.index(block * components * components);
            for (int lane = 0; lane < count; lane++) {
                int offset = blockOffsets[(first + lane) * blocks + block];
                if (offset >= 0) {
                    addBlock(start + lane, values, offset);
                }
            }
        }
    }

    /** With constant strides the JIT checks the bounds once for a block, not for each entry. */
    private void addBlock(int from, double[] values, int to) {
        if (batch.lanes() == 1) {
            addBlock(batch.jacobian, from, 1, values, to);
        } else {
            addBlock(batch.jacobian, from, VECTOR_LANES, values, to);
        }
    }

    private void addBlock(double[] slots, int from, int stride, double[] values, int to) {
        switch (components) {
            case 3 -> addColumns(slots, from, stride, values, to, 3);
            case 4 -> addColumns(slots, from, stride, values, to, 4);
            default -> addColumns(slots, from, stride, values, to, 5);
        }
    }

    private static void addColumns(double[] slots, int from, int stride, double[] values, int to, int m) {
        addColumn(slots, from, stride, values, to, m);
        addColumn(slots, from + m * stride, stride, values, to + m, m);
        addColumn(slots, from + 2 * m * stride, stride, values, to + 2 * m, m);
        if (m > 3) {
            addColumn(slots, from + 3 * m * stride, stride, values, to + 3 * m, m);
        }
        if (m > 4) {
            addColumn(slots, from + 4 * m * stride, stride, values, to + 4 * m, m);
        }
    }

    private static void addColumn(double[] slots, int from, int stride, double[] target, int to, int m) {
        target[to] += slots[from];
        target[to + 1] += slots[from + stride];
        target[to + 2] += slots[from + 2 * stride];
        if (m > 3) {
            target[to + 3] += slots[from + 3 * stride];
        }
        if (m > 4) {
            target[to + 4] += slots[from + 4 * stride];
        }
    }
}
