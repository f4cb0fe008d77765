package org.pentaflow.core.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SharedBlocksTest {
    private static final int ROWS = 200;

    private final BlockGraph chain = BlockGraph.ofElements(
            IntStream.range(0, 2 * ROWS - 2).map(at -> (at + 1) / 2).toArray(), 2, ROWS);

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-15, 1e-10, 1})
    void holdsWhatAPlainMatrixHoldsAndRepeatsOnlyWhatDiffers(double noise) {
        SharedBlocks shared = new SharedBlocks(chain, 2);
        BlockMatrix plain = new BlockMatrix(chain, 2);
        Random random = new Random(1);
        shared.clear();
        for (int part = 0; part < 2; part++) {
            for (int row = 0; row < ROWS; row++) {
                for (int column = row; column < Math.min(ROWS, row + 2); column++) {
                    double[] block = {column - row + 1, -0.25, 3, 1 + noise * random.nextDouble()};
                    plain.add(row, column, block);
                    shared.add(row, column, block);
                }
            }
        }
        shared.finish();

        for (int at = 0; at < 4 * chain.columns().length; at++) {
            assertThat(shared.values()[shared.offset(at / 4) + at % 4])
                    .isCloseTo(plain.values()[plain.offset(at / 4) + at % 4], within(1e-11));
        }
        assertThat(shared.length() <= 4 * 4).isEqualTo(noise < 1e-14);
    }
}
