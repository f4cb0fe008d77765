// What the preconditioner's parts share: a view of a SeqBAIJ matrix, the inverse of a block, and a fast product.
#pragma once
#include <petscksp.h>
#include <algorithm>
#include <cmath>
#include <memory>
#include <vector>

#if defined(__x86_64__) && !defined(__clang__)
#define BLOCKS_FAST __attribute__((target_clones("fma", "default"), optimize("O3", "fp-contract=fast")))
#else
#define BLOCKS_FAST
#endif
#define BLOCKS_UNROLL _Pragma("GCC unroll 8")
#define BLOCKS_INLINE static inline __attribute__((always_inline))
#define BY_BLOCK_SIZE(size, f) \
  (size == 1 ? f<1> : size == 2 ? f<2> : size == 3 ? f<3> : size == 4 ? f<4> : size == 5 ? f<5> : size == 6 ? f<6> : size == 7 ? f<7> : f<8>)

// The arrays stay PETSc's, and never move, as the pattern is fixed. Blocks are column-major, and a row's columns ascend.
struct BlockRows {
  int rows = 0, size = 0;
  const int *start = nullptr, *columns = nullptr;
  const double *values = nullptr;

  PetscErrorCode view(Mat matrix) {
    const PetscInt *starts, *places;
    PetscScalar *blocks;
    PetscInt count;
    PetscBool done;
    PetscCall(MatGetBlockSize(matrix, &size));
    PetscCall(MatGetRowIJ(matrix, 0, PETSC_FALSE, PETSC_TRUE, &count, &starts, &places, &done));
    PetscCall(MatSeqBAIJGetArray(matrix, &blocks));
    rows = count, start = starts, columns = places, values = blocks;
    PetscCall(MatSeqBAIJRestoreArray(matrix, &blocks));
    return MatRestoreRowIJ(matrix, 0, PETSC_FALSE, PETSC_TRUE, &count, &starts, &places, &done);
  }

  long entries() const { return start[rows]; }
  const double *block(long entry) const { return values + entry * size * size; }
  int diagonal(int row) const { return (int)(std::lower_bound(columns + start[row], columns + start[row + 1], row) - columns); }
};

// By Gauss-Jordan with row pivoting, in scratch of 2 m² entries. False if the block is singular.
template <class Number> BLOCKS_INLINE bool invertBlock(int m, Number *block, double *a) {
  const int width = 2 * m;
  for (int i = 0; i < m; i++) {
    for (int j = 0; j < m; j++) a[i * width + j] = block[j * m + i], a[i * width + m + j] = i == j;
  }
  for (int k = 0; k < m; k++) {
    int best = k;
    for (int i = k + 1; i < m; i++) best = __builtin_fabs(a[i * width + k]) > __builtin_fabs(a[best * width + k]) ? i : best;
    if (!(__builtin_fabs(a[best * width + k]) > 0)) return false;
    double reciprocal = 1 / a[best * width + k];
    for (int j = 0; j < width; j++) {
      double entry = a[best * width + j] * reciprocal;
      a[best * width + j] = a[k * width + j];
      a[k * width + j] = entry;
    }
    for (int i = 0; i < m; i++) {
      double factor = i == k ? 0 : a[i * width + k];
      for (int j = 0; j < width; j++) a[i * width + j] -= factor * a[k * width + j];
    }
  }
  for (int i = 0; i < m; i++) {
    for (int j = 0; j < m; j++) block[j * m + i] = a[i * width + m + j];
  }
  return true;
}

template <int M, class Number> BLOCKS_INLINE bool invertBlock(Number *block) {
  double scratch[2 * M * M];
  return invertBlock(M, block, scratch);
}

// A column of a block in single precision, and some of what follows it in memory. So such arrays are padded by 8 entries.
template <int M> struct FloatColumn {
  static constexpr int LANES = M <= 4 ? 4 : 8;
  typedef float Vector __attribute__((vector_size(4 * LANES), aligned(4), may_alias));
};

// sum += the blocks from first to end, times x. Each column has its own sum, so that they do not wait for each other.
template <int M>
BLOCKS_INLINE void addFloatProducts(const float *values, const int *columns, long first, long end, const float *x,
                                    typename FloatColumn<M>::Vector &sum) {
  typedef typename FloatColumn<M>::Vector Vector;
  constexpr int AHEAD = 512;
  Vector parts[M] = {};
  for (long entry = first; entry < end; entry++) {
    BLOCKS_UNROLL for (int k = 0; k + 4 <= M * M; k += 16) __builtin_prefetch(values + entry * M * M + AHEAD + k);
    const float *factors = x + (long)columns[entry] * M;
    BLOCKS_UNROLL for (int j = 0; j < M; j++) parts[j] += *(const Vector *)(values + (entry * M + j) * M) * factors[j];
  }
  BLOCKS_UNROLL for (int j = 0; j < M; j++) sum += parts[j];
}

// While it lives, numbers below 1e-38 are zero. Far from a disturbance there are many, and x86 is slow on them.
struct FlushToZero {
#ifdef __x86_64__
  unsigned before = __builtin_ia32_stmxcsr();
  FlushToZero() { __builtin_ia32_ldmxcsr(before | 0x8040); }
  ~FlushToZero() { __builtin_ia32_ldmxcsr(before); }
#endif
};

// y = A x. A block's column is taken in pieces of four, two and one, and each has its own sum, so that none waits for another.
template <int M> BLOCKS_FAST void multiplyBlocks(const BlockRows &matrix, const double *x, double *y) {
  typedef double Four __attribute__((vector_size(32), aligned(8), may_alias));
  typedef double Two __attribute__((vector_size(16), aligned(8), may_alias));
  constexpr int FOURS = M / 4, AHEAD = 256;
  for (long row = 0; row < matrix.rows; row++) {
    Four fours[M][FOURS + 1] = {};
    Two twos[M] = {};
    double ones[M] = {};
    for (long entry = matrix.start[row], end = matrix.start[row + 1]; entry < end; entry++) {
      const double *block = matrix.values + entry * M * M, *factors = x + (long)matrix.columns[entry] * M;
      BLOCKS_UNROLL for (int k = 0; k + 4 <= M * M; k += 8) __builtin_prefetch(block + AHEAD + k);
      BLOCKS_UNROLL for (int j = 0; j < M; j++) {
        BLOCKS_UNROLL for (int k = 0; k < FOURS; k++) fours[j][k] += *(const Four *)(block + j * M + 4 * k) * factors[j];
        if (M & 2) twos[j] += *(const Two *)(block + j * M + 4 * FOURS) * factors[j];
        if (M & 1) ones[j] += block[j * M + M - 1] * factors[j];
      }
    }
    BLOCKS_UNROLL for (int j = 1; j < M; j++) {
      BLOCKS_UNROLL for (int k = 0; k < FOURS; k++) fours[0][k] += fours[j][k];
      twos[0] += twos[j];
      ones[0] += ones[j];
    }
    BLOCKS_UNROLL for (int k = 0; k < FOURS; k++) *(Four *)(y + row * M + 4 * k) = fours[0][k];
    if (M & 2) *(Two *)(y + row * M + 4 * FOURS) = twos[0];
    if (M & 1) y[row * M + M - 1] = ones[0];
  }
}

static PetscErrorCode multiplyOwned(Mat owned, Vec x, Vec y) {
  BlockRows matrix;
  const PetscScalar *from;
  PetscScalar *to;
  PetscCall(matrix.view(owned));
  PetscCall(VecGetArrayRead(x, &from));
  PetscCall(VecGetArrayWrite(y, &to));
  BY_BLOCK_SIZE(matrix.size, multiplyBlocks)(matrix, from, to);
  PetscCall(VecRestoreArrayRead(x, &from));
  return VecRestoreArrayWrite(y, &to);
}

// A packaged PETSc is compiled for any processor of its kind, so its own product uses no wide vectors.
static PetscErrorCode useFastProduct(Mat matrix) {
  Mat owned;
  PetscCall(MatGetDiagonalBlock(matrix, &owned));
  return MatSetOperation(owned, MATOP_MULT, (void (*)(void))multiplyOwned);
}
