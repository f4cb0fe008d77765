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

#define MATRIX const int *rowStart, const int *ownedStart, const int *columns, double *owned, double *ghost, const int *shape
#define THE_MATRIX Matrix{*(const Shape *)shape, rowStart, ownedStart, columns, owned, ghost}
constexpr int LARGEST_AREA = 8 * 8;

static inline bool assemble(const int *sizes, const char *kernel, const double *image, const int *elements, const int *unknownOf,
                            const double *coordinates, const double *state, const double *previous, const double *shared,
                            const double *input0, const double *input1, const double *input2, const double *input3,
                            const double *input4, const double *input5, double *output, MATRIX) {
  struct alignas(64) Space { char bytes[1 << 21]; };
  static thread_local Space *space = new Space;
  Job job{*(const Sizes *)sizes, (const Input *)((const Sizes *)sizes + 1), kernel, image, elements, unknownOf, coordinates, state,
          previous, shared, {input0, input1, input2, input3, input4, input5}, output, THE_MATRIX, space->bytes, sizeof(Space)};
  int dimension = job.dimension;
#ifdef __x86_64__
  if (job.lanes > 2) return (job.lanes == 8 ? BY_DIMENSION(8) : BY_DIMENSION(4))(job);
#endif
  return BY_DIMENSION(2)(job);
}

// The blocks are [row node][column node]. Their columns are the kernel's own unknowns, or else so many fields.
static inline void addElement(const int *elements, int first, int nodes, int ownedNodes, const double *blocks, int fields, MATRIX) {
  Matrix matrix = THE_MATRIX;
  int width = fields ? fields : matrix.rows, firstColumn = fields ? -matrix.firstField : matrix.first;
  for (int pair = 0; pair < nodes * nodes; pair++) {
    int row = elements[first + pair / nodes];
    if (row >= ownedNodes) continue;
    double *block = matrix.block(row, matrix.positionOf(row, elements[first + pair % nodes])) + matrix.first;
    for (int k = fields ? matrix.firstField : 0; k < width; k++) {
      for (int c = 0; c < matrix.rows; c++) block[(firstColumn + k) * matrix.size + c] += blocks[(pair * width + k) * matrix.rows + c];
    }
  }
}

// The factors of the entries are those of a whole block.
static inline void scaleRows(int rows, const double *ofRows, const double *ofEntries, MATRIX) {
  Matrix matrix = THE_MATRIX;
  int size = matrix.size;
  for (int row = 0; row < rows; row++) {
    double factors[LARGEST_AREA];
    for (int at = 0; at < size * size; at += size) {
      for (int c = 0; c < size; c++) factors[at + c] = c >= matrix.first && c < matrix.first + matrix.rows ? ofRows[row] * ofEntries[at + c] : 1;
    }
    for (int position = 0; position < rowStart[row + 1] - rowStart[row]; position++) {
      double *__restrict block = matrix.block(row, position);
      for (int k = 0; k < size * size; k++) block[k] *= factors[k];
    }
  }
}

// Multiplies the kernel's rows of each block from the left, by a matrix that is mostly zero. Then adds to the diagonal block.
static inline void combineRow(int row, const double *left, const double *diagonal, MATRIX) {
  Matrix matrix = THE_MATRIX;
  int size = matrix.size, own = matrix.rows, into[LARGEST_AREA], from[LARGEST_AREA], terms = 0;
  for (int k = 0; k < own * own; k++) {
    into[terms] = k % own;
    from[terms] = k / own;
    terms += left[k] != 0;
  }
  for (int position = 0; position < rowStart[row + 1] - rowStart[row]; position++) {
    double *block = matrix.block(row, position) + matrix.first, product[LARGEST_AREA];
    std::memset(product, 0, sizeof(double) * size * size);
    for (int term = 0; term < terms; term++) {
      double factor = left[from[term] * own + into[term]];
      for (int at = 0; at < size * size; at += size) product[at + into[term]] += factor * block[at + from[term]];
    }
    for (int at = 0; at < size * size; at += size) {
      for (int c = 0; c < own; c++) block[at + c] = product[at + c];
    }
  }
  addElement(&row, 0, 1, row + 1, diagonal, 0, rowStart, ownedStart, columns, owned, ghost, shape);
}
