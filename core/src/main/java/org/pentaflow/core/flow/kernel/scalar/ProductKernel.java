package org.pentaflow.core.flow.kernel.scalar;

import org.pentaflow.core.flow.kernel.ElementBatch;
import org.pentaflow.core.flow.kernel.ElementKernel;

/** The benchmark's yardstick: nothing but m × m products, one for each of an element's m² blocks and m points. */
final class ProductKernel extends Sized implements ElementKernel {
    private final Matrices matrices;
    private final double[] left;
    private final double[] right;

    ProductKernel(int spaceDimension) {
        super(spaceDimension);
        matrices = new Matrices(n);
        left = new double[m * m * m];
        right = new double[m * m * m];
    }

    @Override
    public void evaluate(ElementBatch batch, boolean withJacobian) {
        for (int block = 0; block < m * m; block++) {
            matrices.addProducts(left, 0, right, 0, m, batch.jacobian, block % m * m * m);
        }
    }
}
