// What one call from Java asks of a kernel. Java has checked every size and index.
#pragma once

// The size of a block; the first of the rows that a kernel has in it, and their number; and the field that is its first column.
struct Shape {
  int size, first, rows, firstField;
};

// A rank's rows of square, column-major blocks, in PETSc's two arrays. Columns below the number of rows are owned.
struct Matrix : Shape {
  const int *rowStart, *ownedStart, *columns;
  double *owned, *ghost;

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

// In the order of ElementGroup.Task and Input.Place.
enum Task { RESIDUAL, BY_ELEMENT, JACOBIAN, QUICK_JACOBIAN };
enum Place { BY_NODE, OF_ELEMENT, SHARED };

struct Sizes {
  int lanes, dimension, task, imageLength, count, nodes, ownedNodes, fields;
  // A task BY_ELEMENT writes this many entries of each element's residual, this far apart.
  int outputWidth, outputStride;
  int inputCount;
};

// One of the kernel's objects, and its data: an entry of the shared values, or one of the arrays. A width of 0 means none.
struct Input {
  int object, place, width, data;
};

struct Job : Sizes {
  const Input *inputs;
  const char *kernel;
  const double *image;
  const int *elements;
  // For each node, the one whose row and column it takes.
  const int *unknownOf;
  const double *coordinates, *state, *previous, *shared, *arrays[6];
  double *output;
  Matrix matrix;
  // Aligned to 64 bytes.
  char *space;
  long spaceBytes;
};
