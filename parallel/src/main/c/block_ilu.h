// ILU(k) of a SeqBAIJ matrix with blocks of up to 8 x 8. Its factors are in single precision. Against PETSc's own, that halves
// their memory and the time to apply them, and they are formed several times as fast. Rounding makes it slightly nonlinear, so
// GMRES must be flexible.
#pragma once
#include "fill_pattern.h"

// The blocks lie in the order in which a solve reads them, as memory is fastest so: the rows of L from the first on, without its unit
// diagonal; then those of U from the last on, each led by the inverse of its diagonal block. Blocks are column-major.
struct BlockIlu {
  // The level of fill that is asked for. It is lowered until the factors fit.
  int fill = 0;
  BlockRows matrix;
  // Row r of L starts at start[r], and of U at start[2 rows - 1 - r].
  std::vector<int> start, columns;
  std::unique_ptr<float[]> values;
  std::vector<float> x;
};

// Row by row: L_ik = A_ik U_kk⁻¹, then A_ij -= L_ik U_kj wherever the pattern has a block.
// The diagonal blocks of A are first multiplied by 1 + boost.
// The work row has whole vectors for columns; place is -1 outside it.
template <int M> BLOCKS_FAST bool iluFactor(BlockIlu &ilu, float boost, int *place, float *work) {
  typedef typename FloatColumn<M>::Vector Vector;
  constexpr int LANES = FloatColumn<M>::LANES;
  constexpr long AREA = M * M;
  const BlockRows &matrix = ilu.matrix;
  const int *start = ilu.start.data(), *columns = ilu.columns.data(), last = 2 * matrix.rows - 1;
  float *values = ilu.values.get();
  for (int row = 0; row < matrix.rows; row++) {
    int lower = start[row], below = start[row + 1] - lower, upper = start[last - row], count = below + start[last - row + 1] - upper;
    auto entryOf = [&](int k) -> long { return k < below ? lower + k : upper + k - below; };
    for (int k = 0; k < count; k++) place[columns[entryOf(k)]] = k;
    for (int c = 0; c < count * M; c++) ((Vector *)work)[c] = Vector();
    for (long entry = matrix.start[row]; entry < matrix.start[row + 1]; entry++) {
      float *target = work + place[matrix.columns[entry]] * M * LANES;
      for (int j = 0; j < M; j++) {
        for (int i = 0; i < M; i++) target[j * LANES + i] = (float)matrix.values[entry * AREA + j * M + i];
      }
    }
    for (int j = 0; j < M; j++) ((Vector *)work)[below * M + j] *= 1 + boost;
    for (int k = 0; k < below; k++) {
      const int *pivot = start + last - columns[lower + k];
      Vector *own = (Vector *)work + k * M, factors[M];
      for (int j = 0; j < M; j++) {
        factors[j] = Vector();
        for (int i = 0; i < M; i++) factors[j] += own[i] * values[pivot[0] * AREA + j * M + i];
      }
      for (int j = 0; j < M; j++) own[j] = factors[j];
      for (int entry = pivot[0] + 1; entry < pivot[1]; entry++) {
        if (place[columns[entry]] < 0) continue;
        Vector *target = (Vector *)work + place[columns[entry]] * M;
        for (int j = 0; j < M; j++) {
          Vector sum = target[j];
          for (int i = 0; i < M; i++) sum -= factors[i] * values[entry * AREA + j * M + i];
          target[j] = sum;
        }
      }
    }
    for (int k = 0; k < count; k++) {
      for (int j = 0; j < M; j++) __builtin_memcpy(values + entryOf(k) * AREA + j * M, work + (k * M + j) * LANES, M * sizeof(float));
      place[columns[entryOf(k)]] = -1;
    }
    if (!invertBlock<M>(values + upper * AREA)) return false;
  }
  return true;
}

template <int M> BLOCKS_FAST void iluSolve(BlockIlu &ilu, const double *right, double *solution) {
  typedef typename FloatColumn<M>::Vector Vector;
  const int *start = ilu.start.data(), *columns = ilu.columns.data();
  const float *values = ilu.values.get();
  float *x = ilu.x.data();
  for (long row = 0; row < ilu.matrix.rows; row++, start++) {
    Vector known = {};
    addFloatProducts<M>(values, columns, start[0], start[1], x, known);
    BLOCKS_UNROLL for (int i = 0; i < M; i++) x[row * M + i] = right[row * M + i] - known[i];
  }
  for (long row = ilu.matrix.rows - 1; row >= 0; row--, start++) {
    Vector known = {}, result = {};
    addFloatProducts<M>(values, columns, start[0] + 1, start[1], x, known);
    const float *inverse = values + (long)start[0] * M * M;
    BLOCKS_UNROLL for (int j = 0; j < M; j++) result += *(const Vector *)(inverse + j * M) * (x[row * M + j] - known[j]);
    BLOCKS_UNROLL for (int i = 0; i < M; i++) solution[row * M + i] = x[row * M + i] = result[i];
  }
}

// Factors may have so many times the blocks of their matrix, which admits ILU(1) on tetrahedra; or so many bytes, if that is more.
constexpr double ILU_MOST_FILL = 2.5, ILU_SMALL_BYTES = 100e6;

static PetscErrorCode iluTakePattern(Mat owned, BlockIlu &ilu) {
  PetscCall(ilu.matrix.view(owned));
  long area = ilu.matrix.size * ilu.matrix.size;
  double most = std::max(ILU_MOST_FILL * ilu.matrix.entries(), ILU_SMALL_BYTES / (sizeof(float) * area + sizeof(int)));
  FillPattern pattern;
  while (!pattern.find(ilu.matrix, ilu.fill, (long)std::min(most, 2e9))) ilu.fill /= 2;
  const int *columns = pattern.columns.data();
  ilu.columns.reserve(pattern.columns.size());
  ilu.start.assign(1, 0);
  for (int row = 0; row < ilu.matrix.rows; row++) {
    ilu.columns.insert(ilu.columns.end(), columns + pattern.rowStart[row], columns + pattern.diagonal[row]);
    ilu.start.push_back((int)ilu.columns.size());
  }
  // The nearest column comes last, as it is the last to be known.
  for (int row = ilu.matrix.rows - 1; row >= 0; row--) {
    ilu.columns.push_back(row);
    for (int entry = pattern.rowStart[row + 1] - 1; entry > pattern.diagonal[row]; entry--) ilu.columns.push_back(columns[entry]);
    ilu.start.push_back((int)ilu.columns.size());
  }
  ilu.x.resize((long)ilu.matrix.rows * ilu.matrix.size);
  long length = (long)ilu.columns.size() * area;
  ilu.values.reset(new (std::nothrow) float[length + 8]);
  PetscCheck(ilu.values, PETSC_COMM_SELF, PETSC_ERR_MEM, "no memory for the factors of the matrix");
  std::fill_n(ilu.values.get() + length, 8, 0.f);
  return PetscErrorCode(0);
}

// After a zero pivot the factors are NaN, on which GMRES stops on all ranks.
static PetscErrorCode iluFactorise(Mat owned, BlockIlu &ilu, float boost) {
  PetscCall(ilu.values ? ilu.matrix.view(owned) : iluTakePattern(owned, ilu));
  int longest = 0;
  for (int row = 0; row < 2 * ilu.matrix.rows; row++) longest = std::max(longest, 2 * (ilu.start[row + 1] - ilu.start[row]));
  std::vector<int> place(ilu.matrix.rows, -1);
  std::vector<float> work(8 * longest * ilu.matrix.size);
  FlushToZero flush;
  if (!BY_BLOCK_SIZE(ilu.matrix.size, iluFactor)(ilu, boost, place.data(), work.data())) {
    std::fill_n(ilu.values.get(), ilu.columns.size() * ilu.matrix.size * ilu.matrix.size, NAN);
  }
  return PetscErrorCode(0);
}

static PetscErrorCode iluApply(BlockIlu &ilu, Vec right, Vec solution) {
  const PetscScalar *from;
  PetscScalar *to;
  PetscCall(VecGetArrayRead(right, &from));
  PetscCall(VecGetArrayWrite(solution, &to));
  FlushToZero flush;
  BY_BLOCK_SIZE(ilu.matrix.size, iluSolve)(ilu, from, to);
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
