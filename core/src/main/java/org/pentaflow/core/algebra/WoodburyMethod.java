package org.pentaflow.core.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Solves with a matrix plus a few {@link OuterProduct}s, by Woodbury's identity. Each costs one more solve whenever the matrix changes. */
public final class WoodburyMethod implements LinearMethod {
    /** An error of the responses only slows Newton's method. */
    private static final double RESPONSE_TOLERANCE = 1e-5;

    private final Ensemble ranks;
    private final LinearMethod sparse;
    private final Supplier<List<OuterProduct>> source;
    private List<OuterProduct> products = List.of();

    /** Z = A⁻¹ L by columns, once it is known; and I + Rᵀ Z by columns. */
    private final List<double[]> responses = new ArrayList<>();

    private final List<double[]> capacitance = new ArrayList<>();

    public WoodburyMethod(Ensemble ranks, LinearMethod sparse, Supplier<List<OuterProduct>> source) {
        this.ranks = ranks;
        this.sparse = sparse;
        this.source = source;
    }

    @Override
    public void matrixChanged() {
        sparse.matrixChanged();
        products = source.get();
        responses.clear();
        capacitance.clear();
    }

    @Override
    public Outcome solve(double[] rightHandSide, double[] result, double relativeTolerance) {
        int iterations = 0;
        for (int k = responses.size(); k < products.size(); k++) {
            responses.add(new double[result.length]);
            iterations += sparse.solve(products.get(k).left(), responses.get(k), RESPONSE_TOLERANCE)
                    .iterations();
            capacitance.add(projected(responses.get(k)));
            capacitance.get(k)[k] += 1;
        }
        Outcome outcome = sparse.solve(rightHandSide, result, relativeTolerance);
        if (!products.isEmpty()) {
            double[] factors = solveSmall(projected(result));
            IntStream.range(0, factors.length).forEach(k -> Vectors.add(result, -factors[k], responses.get(k)));
        }
        return new Outcome(iterations + outcome.iterations(), outcome.converged(), outcome.reason());
    }

    @Override
    public void close() {
        sparse.close();
    }

    private double[] projected(double[] vector) {
        return ranks.sum(products.stream()
                .mapToDouble(product -> Vectors.dot(product.right(), vector, vector.length))
                .toArray());
    }

    /** Gauss and Jordan's elimination, with the largest pivot of each column. */
    private double[] solveSmall(double[] right) {
        int size = right.length;
        double[][] rows = new double[size][size + 1];
        IntStream.range(0, size)
                .forEach(i -> Arrays.setAll(rows[i], j -> j < size ? capacitance.get(j)[i] : right[i]));
        for (int k = 0; k < size; k++) {
            int column = k;
            Arrays.sort(rows, k, size, Comparator.comparingDouble(row -> -Math.abs(row[column])));
            for (int i = 0; i < size; i++) {
                if (i != k) {
                    Vectors.add(rows[i], -rows[i][k] / rows[k][k], rows[k]);
                }
            }
        }
        return IntStream.range(0, size)
                .mapToDouble(i -> rows[i][size] / rows[i][i])
                .toArray();
    }
}
