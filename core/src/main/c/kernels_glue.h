// The kernels' preset: chooses the code for this processor, and works on whole rows of the matrix.
#pragma once
#include <cstring>
#include "job.h"

#define DECLARE(lanes) extern "C" bool assemble_##lanes##_1(const Job &), assemble_##lanes##_2(const Job &), assemble_##lanes##_3(const Job &)
#define BY_DIMENSION(lanes) (dimension == 1 ? assemble_##lanes##_1 : dimension == 2 ? assemble_##lanes##_2 : assemble_##lanes##_3)
DECLARE(2);
#ifdef __x86_64__
DECLARE(4);
DECLARE(8);
#endif

static inline int widestLanes() {
#ifdef __x86_64__
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) return 2;
  return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") ? 8 : 4;
#else
  return 2;
#endif
}

#define MATRIX const int *rowStart, const int *ownedStart, const int *columns, double *owned, double *ghost, int size
#define THE_MATRIX Matrix{rowStart, ownedStart, columns, owned, ghost, size}

static inline bool assemble(int lanes, int dimension, const char *kernel, const double *image, int imageLength, int task,
                            const int *elements, const int *unknownOf, int count, int nodes, int ownedNodes,
                            const double *coordinates, const double *state, const double *previous, const double *otherState,
                            const double *nodeValues, const double *source, int sourceWidth, double stabilisation,
                            double *output, int outputWidth, MATRIX) {
  struct alignas(64) Space { char bytes[1 << 19]; };
  static thread_local Space *space = new Space;
  Job job{kernel, image, imageLength, (Task)task, elements, unknownOf, count, nodes, ownedNodes, size, coordinates, state,
          previous, otherState, nodeValues, source, sourceWidth, stabilisation, output, outputWidth, THE_MATRIX, space->bytes,
          sizeof(Space)};
#ifdef __x86_64__
  if (lanes > 2) return (lanes == 8 ? BY_DIMENSION(8) : BY_DIMENSION(4))(job);
#endif
  return BY_DIMENSION(2)(job);
}

// The blocks are [row node][column node].
static inline void addElement(const int *elements, int first, int nodes, int ownedNodes, const double *blocks, MATRIX) {
  Matrix matrix = THE_MATRIX;
  for (int pair = 0; pair < nodes * nodes; pair++) {
    int row = elements[first + pair / nodes];
    if (row >= ownedNodes) continue;
    double *block = matrix.block(row, matrix.positionOf(row, elements[first + pair % nodes]));
    for (int k = 0; k < size * size; k++) block[k] += blocks[pair * size * size + k];
  }
}

static inline void scaleRows(int rows, const double *ofRows, const double *ofEntries, MATRIX) {
  Matrix matrix = THE_MATRIX;
  for (int row = 0; row < rows; row++) {
    double factors[25];
    for (int k = 0; k < size * size; k++) factors[k] = ofRows[row] * ofEntries[k];
    for (int position = 0; position < rowStart[row + 1] - rowStart[row]; position++) {
      double *__restrict block = matrix.block(row, position);
      for (int k = 0; k < size * size; k++) block[k] *= factors[k];
    }
  }
}

// Multiplies each block of a row from the left, by a matrix that is mostly zero. Then adds to the diagonal block.
static inline void combineRow(int row, const double *left, const double *diagonal, MATRIX) {
  Matrix matrix = THE_MATRIX;
  int into[25], from[25], terms = 0;
  for (int k = 0; k < size * size; k++) {
    into[terms] = k % size;
    from[terms] = k / size;
    terms += left[k] != 0;
  }
  for (int position = 0; position < rowStart[row + 1] - rowStart[row]; position++) {
    double *block = matrix.block(row, position), product[25] = {};
    for (int term = 0; term < terms; term++) {
      double factor = left[from[term] * size + into[term]];
      for (int at = 0; at < size * size; at += size) product[at + into[term]] += factor * block[at + from[term]];
    }
    std::memcpy(block, product, sizeof(double) * size * size);
  }
  addElement(&row, 0, 1, row + 1, diagonal, rowStart, ownedStart, columns, owned, ghost, size);
}
