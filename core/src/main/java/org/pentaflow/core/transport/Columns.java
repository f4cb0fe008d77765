package org.pentaflow.core.transport;

/** Some neighbouring entries of each row of a table that is laid out as {@code [row][entry]}. */
record Columns(int first, int count, int width) {
    double[] of(double[] table) {
        double[] part = new double[table.length / width * count];
        copy(table, part);
        return part;
    }

    /** From the table, for as many rows as the part has. */
    void copy(double[] table, double[] part) {
        for (int row = 0; row < part.length / count; row++) {
            for (int c = 0; c < count; c++) {
                part[row * count + c] = table[row * width + first + c];
            }
        }
    }

    /** Into the table. */
    void set(double[] table, double[] part) {
        for (int row = 0; row < part.length / count; row++) {
            for (int c = 0; c < count; c++) {
                table[row * width + first + c] = part[row * count + c];
            }
        }
    }
}
