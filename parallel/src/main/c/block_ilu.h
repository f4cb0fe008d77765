// ILU(0) of a SeqBAIJ matrix with blocks of up to 8 x 8. Its factors are in
// single precision and share the matrix's pattern. Against PETSc's own, that halves their memory and the time to apply
// them, and they are formed several times as fast. Rounding makes it slightly nonlinear, so GMRES must be flexible.
#pragma once
#include <petscksp.h>
#include <algorithm>
#include <cmath>
#include <memory>
#include <vector>

#if defined(__x86_64__) && !defined(__clang__)
#define ILU_FAST __attribute__((target_clones("fma", "default"), optimize("O3", "fp-contract=fast")))
#else
#define ILU_FAST
#endif
#define ILU_UNROLL _Pragma("GCC unroll 8")
#define ILU_BY_SIZE(f) \
  (ilu.size == 2 ? f<2> : ilu.size == 3 ? f<3> : ilu.size == 4 ? f<4> : ilu.size == 5 ? f<5> : ilu.size == 6 ? f<6> : ilu.size == 7 ? f<7> : f<8>)
#define ILU_INLINE static inline __attribute__((always_inline))

// L has a unit diagonal. The diagonal blocks hold the inverses of U's. Blocks are column-major.
struct BlockIlu {
  int rows = 0, size = 0;
  std::vector<int> rowStart, columns, diagonal;
  std::unique_ptr<float[]> values;
  std::vector<float> x;
};

// A column of a block, and some of what follows it in memory. So the arrays are padded.
template <int M> struct IluColumn {
  static constexpr int LANES = M <= 4 ? 4 : 8;
  typedef float Vector __attribute__((vector_size(4 * LANES), aligned(4), may_alias));
};

// By Gauss-Jordan with row pivoting. False if the block is singular.
template <int M> ILU_INLINE bool iluInvert(float *block) {
  double a[M][2 * M];
  for (int i = 0; i < M; i++) {
    for (int j = 0; j < M; j++) a[i][j] = block[j * M + i], a[i][M + j] = i == j;
  }
  for (int k = 0; k < M; k++) {
    int best = k;
    for (int i = k + 1; i < M; i++) best = __builtin_fabs(a[i][k]) > __builtin_fabs(a[best][k]) ? i : best;
    if (!(__builtin_fabs(a[best][k]) > 0)) return false;
    double reciprocal = 1 / a[best][k];
    for (int j = 0; j < 2 * M; j++) {
      double entry = a[best][j] * reciprocal;
      a[best][j] = a[k][j];
      a[k][j] = entry;
    }
    for (int i = 0; i < M; i++) {
      double factor = i == k ? 0 : a[i][k];
      for (int j = 0; j < 2 * M; j++) a[i][j] -= factor * a[k][j];
    }
  }
  for (int i = 0; i < M; i++) {
    for (int j = 0; j < M; j++) block[j * M + i] = a[i][M + j];
  }
  return true;
}

// Row by row: L_ik = A_ik U_kk⁻¹, then A_ij -= L_ik U_kj wherever the pattern has a block.
// The diagonal blocks of A are first multiplied by 1 + boost.
// The work row has whole vectors for columns; place is -1 outside it.
template <int M>
ILU_FAST bool iluFactor(int rows, const int *rowStart, const int *columns, const int *diagonal, const double *matrix,
                        float boost, float *values, int *place, float *work) {
  typedef typename IluColumn<M>::Vector Vector;
  constexpr int LANES = IluColumn<M>::LANES;
  constexpr long AREA = M * M;
  for (int row = 0; row < rows; row++) {
    int first = rowStart[row], count = rowStart[row + 1] - first;
    for (int k = 0; k < count; k++) place[columns[first + k]] = k;
    for (int c = 0; c < count * M; c++) {
      for (int i = 0; i < LANES; i++) work[c * LANES + i] = i < M ? matrix[first * AREA + c * M + i] : 0;
    }
    for (int j = 0; j < M; j++) ((Vector *)work)[(diagonal[row] - first) * M + j] *= 1 + boost;
    for (int k = 0; first + k < diagonal[row]; k++) {
      int pivot = columns[first + k];
      Vector *own = (Vector *)work + k * M, lower[M];
      for (int j = 0; j < M; j++) {
        lower[j] = Vector();
        for (int i = 0; i < M; i++) lower[j] += own[i] * values[diagonal[pivot] * AREA + j * M + i];
      }
      for (int j = 0; j < M; j++) own[j] = lower[j];
      for (int entry = diagonal[pivot] + 1; entry < rowStart[pivot + 1]; entry++) {
        if (place[columns[entry]] < 0) continue;
        Vector *target = (Vector *)work + place[columns[entry]] * M;
        for (int j = 0; j < M; j++) {
          Vector sum = target[j];
          for (int i = 0; i < M; i++) sum -= lower[i] * values[entry * AREA + j * M + i];
          target[j] = sum;
        }
      }
    }
    for (int c = 0; c < count * M; c++) *(Vector *)(values + first * AREA + c * M) = ((Vector *)work)[c];
    for (int k = 0; k < count; k++) place[columns[first + k]] = -1;
    if (!iluInvert<M>(values + diagonal[row] * AREA)) return false;
  }
  return true;
}

// sum += the blocks from first to end, times x. Each column has its own sum, so that they do not wait for each other.
// A sweep skips half of every row, so it asks for the next row's values, which lie this far ahead.
template <int M>
ILU_INLINE void iluMultiply(const float *values, const int *columns, long first, long end, long ahead, const float *x,
                            typename IluColumn<M>::Vector &sum) {
  typedef typename IluColumn<M>::Vector Vector;
  Vector parts[M] = {};
  for (long entry = first; entry < end; entry++) {
    __builtin_prefetch(values + entry * M * M + ahead);
    __builtin_prefetch(values + entry * M * M + ahead + 16);
    const float *factors = x + (long)columns[entry] * M;
    ILU_UNROLL for (int j = 0; j < M; j++) parts[j] += *(const Vector *)(values + (entry * M + j) * M) * factors[j];
  }
  ILU_UNROLL for (int j = 0; j < M; j++) sum += parts[j];
}

template <int M>
ILU_FAST void iluSolve(int rows, const int *rowStart, const int *columns, const int *diagonal, const float *values,
                       const double *right, float *x, double *solution) {
  typedef typename IluColumn<M>::Vector Vector;
  for (long row = 0; row < rows; row++) {
    Vector known = {};
    iluMultiply<M>(values, columns, rowStart[row], diagonal[row], (rowStart[row + 1] - rowStart[row]) * M * M, x, known);
    ILU_UNROLL for (int i = 0; i < M; i++) x[row * M + i] = right[row * M + i] - known[i];
  }
  for (long row = rows - 1; row >= 0; row--) {
    Vector known = {}, result = {};
    long ahead = row > 0 ? (diagonal[row - 1] - diagonal[row] - 1) * M * M : 0;
    iluMultiply<M>(values, columns, diagonal[row] + 1, rowStart[row + 1], ahead, x, known);
    const float *inverse = values + (long)diagonal[row] * M * M;
    ILU_UNROLL for (int j = 0; j < M; j++) result += *(const Vector *)(inverse + j * M) * (x[row * M + j] - known[j]);
    ILU_UNROLL for (int i = 0; i < M; i++) solution[row * M + i] = x[row * M + i] = result[i];
  }
}

// While it lives, numbers below 1e-38 are zero. Far from a disturbance there are many, and x86 is slow on them.
struct IluFlushToZero {
#ifdef __x86_64__
  unsigned before = __builtin_ia32_stmxcsr();
  IluFlushToZero() { __builtin_ia32_ldmxcsr(before | 0x8040); }
  ~IluFlushToZero() { __builtin_ia32_ldmxcsr(before); }
#endif
};

static PetscErrorCode iluTakePattern(Mat owned, BlockIlu &ilu) {
  const PetscInt *starts, *columns;
  PetscBool done;
  PetscCall(MatGetBlockSize(owned, &ilu.size));
  PetscCall(MatGetRowIJ(owned, 0, PETSC_FALSE, PETSC_TRUE, &ilu.rows, &starts, &columns, &done));
  ilu.rowStart.assign(starts, starts + ilu.rows + 1);
  ilu.columns.assign(columns, columns + starts[ilu.rows]);
  for (int row = 0; row < ilu.rows; row++) {
    ilu.diagonal.push_back(std::lower_bound(columns + starts[row], columns + starts[row + 1], row) - columns);
  }
  ilu.x.resize((long)ilu.rows * ilu.size);
  long length = (long)ilu.columns.size() * ilu.size * ilu.size;
  ilu.values.reset(new (std::nothrow) float[length + 8]);
  PetscCheck(ilu.values, PETSC_COMM_SELF, PETSC_ERR_MEM, "no memory for the factors of the matrix");
  std::fill_n(ilu.values.get() + length, 8, 0.f);
  PetscInt rows;
  return MatRestoreRowIJ(owned, 0, PETSC_FALSE, PETSC_TRUE, &rows, &starts, &columns, &done);
}

// After a zero pivot the factors are NaN, on which GMRES stops on all ranks.
static PetscErrorCode iluFactorise(Mat owned, BlockIlu &ilu, float boost) {
  PetscScalar *blocks;
  if (!ilu.values) PetscCall(iluTakePattern(owned, ilu));
  int longest = 0;
  for (int row = 0; row < ilu.rows; row++) longest = std::max(longest, ilu.rowStart[row + 1] - ilu.rowStart[row]);
  std::vector<int> place(ilu.rows, -1);
  std::vector<float> work(8 * longest * ilu.size);
  PetscCall(MatSeqBAIJGetArray(owned, &blocks));
  IluFlushToZero flush;
  auto factor = [&](auto kernel) {
    return kernel(ilu.rows, ilu.rowStart.data(), ilu.columns.data(), ilu.diagonal.data(), blocks, boost,
                  ilu.values.get(), place.data(), work.data());
  };
  if (!factor(ILU_BY_SIZE(iluFactor))) {
    std::fill_n(ilu.values.get(), ilu.columns.size() * ilu.size * ilu.size, NAN);
  }
  return MatSeqBAIJRestoreArray(owned, &blocks);
}

static PetscErrorCode iluApply(BlockIlu &ilu, Vec right, Vec solution) {
  const PetscScalar *from;
  PetscScalar *to;
  PetscCall(VecGetArrayRead(right, &from));
  PetscCall(VecGetArrayWrite(solution, &to));
  IluFlushToZero flush;
  auto solve = ILU_BY_SIZE(iluSolve);
  solve(ilu.rows, ilu.rowStart.data(), ilu.columns.data(), ilu.diagonal.data(), ilu.values.get(), from,
        ilu.x.data(), to);
  PetscCall(VecRestoreArrayRead(right, &from));
  return VecRestoreArrayWrite(solution, &to);
}

// |(LU)⁻¹ A x - x| / |x| for a random x, the same each time.
static PetscErrorCode iluError(Mat owned, BlockIlu &ilu, PetscReal *error) {
  Vec x, image;
  PetscReal length;
  PetscCall(MatCreateVecs(owned, &x, &image));
  PetscCall(VecSetRandom(x, nullptr));
  PetscCall(VecShift(x, -0.5));
  PetscCall(VecNorm(x, NORM_2, &length));
  PetscCall(MatMult(owned, x, image));
  Vec solved;
  PetscCall(VecDuplicate(x, &solved));
  PetscCall(iluApply(ilu, image, solved));
  PetscCall(VecAXPY(solved, -1, x));
  PetscCall(VecNorm(solved, NORM_2, error));
  *error = length > 0 ? *error / length : 0;
  PetscCall(VecDestroy(&solved));
  PetscCall(VecDestroy(&image));
  return VecDestroy(&x);
}

// Where sound crosses a hundred cells in a step, the sweeps can grow from row to row without bound. Factors of a matrix
// with a slightly larger diagonal do not (Manteuffel's shift). Useful factors have an error of up to
// some hundreds; beyond 1e6 single precision holds nothing but the growing part.
static PetscErrorCode iluSetUp(Mat owned, BlockIlu &ilu) {
  PetscReal error;
  PetscCall(iluFactorise(owned, ilu, 0));
  PetscCall(iluError(owned, ilu, &error));
  if (error < 1e6) return 0;
  for (float boost = 0.01f; boost < 1 && !(error < 1); boost *= 2) {
    PetscCall(iluFactorise(owned, ilu, boost));
    PetscCall(iluError(owned, ilu, &error));
  }
  return 0;
}
