// What one call from Java asks of a kernel. Java has checked every size and index.
#pragma once

// A rank's rows of square, column-major blocks, in PETSc's two arrays. Columns below the number of rows are owned.
struct Matrix {
  const int *rowStart, *ownedStart, *columns;
  double *owned, *ghost;
  int size;

  // The block at a position within a row.
  __attribute__((always_inline)) double *block(int row, int position) const {
    long inOwned = ownedStart[row] + position, beyond = inOwned - ownedStart[row + 1];
    return beyond < 0 ? owned + inOwned * size * size : ghost + (rowStart[row] - ownedStart[row] + beyond) * size * size;
  }

  // By bisection with no branches. The result lies in the row, whatever the column.
  __attribute__((always_inline)) int positionOf(int row, int column) const {
    const int *first = columns + rowStart[row];
    int position = 0;
    for (int left = rowStart[row + 1] - rowStart[row]; left > 1; left -= left / 2) {
      position += first[position + left / 2] <= column ? left / 2 : 0;
    }
    return position;
  }
};

// In the order of ElementGroup.Task.
enum Task { RESIDUAL, INTEGRALS, JACOBIAN, QUICK_JACOBIAN };

struct Job {
  const char *kernel;
  const double *image;
  int imageLength;
  Task task;
  const int *elements;
  // For each node, the one whose row and column it takes.
  const int *unknownOf;
  int count, nodes, ownedNodes, components;
  const double *coordinates, *state, *previous, *otherState, *nodeValues, *source;
  int sourceWidth;
  double stabilisation;
  // By node; or for integrals, outputWidth values for each element.
  double *output;
  int outputWidth;
  Matrix matrix;
  // Aligned to 64 bytes.
  char *space;
  long spaceBytes;
};
