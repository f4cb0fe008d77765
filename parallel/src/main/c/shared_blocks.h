// A PETSc matrix whose equal blocks are stored once, and a smoother for it that stores one more block for each row.
#pragma once
#include "blocks.h"

// Blocks are column-major. A row's columns ascend, and number the owned nodes first and then the ghosts.
struct SharedBlocks {
  int rows = 0, size = 0;
  // For each entry, its column and where its block starts in the table.
  std::vector<int> start, columns, offsets;
  std::vector<double> table;
  // The inverses of the smoother's pivots.
  std::vector<double> pivots;
  Vec ghosts = nullptr;
  VecScatter gather = nullptr;

  const double *block(int entry) const { return &table[offsets[entry]]; }

  ~SharedBlocks() {
    (void)VecDestroy(&ghosts);
    (void)VecScatterDestroy(&gather);
  }
};

// sum += block x
BLOCKS_INLINE void addProduct(int m, const double *__restrict block, const double *__restrict x, double *__restrict sum) {
  for (int j = 0; j < m; j++) {
    for (int i = 0; i < m; i++) sum[i] += block[j * m + i] * x[j];
  }
}

// These are compiled for each block size up to 7. The version for 8 serves every size.
#define SHARED_SIZE(matrix) (M < 8 ? M : (matrix).size)

template <int M> BLOCKS_FAST void multiplyShared(const SharedBlocks &a, const double *x, const double *ghosts, double *y) {
  const int m = SHARED_SIZE(a);
  for (long row = 0; row < a.rows; row++) {
    std::fill_n(y + row * m, m, 0.0);
    for (int entry = a.start[row]; entry < a.start[row + 1]; entry++) {
      long column = a.columns[entry];
      addProduct(m, a.block(entry), column < a.rows ? x + column * m : ghosts + (column - a.rows) * m, y + row * m);
    }
  }
}

// P_i = A_ii - Σ_j<i A_ij P_j⁻¹ A_ji. That is ILU(0) wherever no three cells touch each other in facets.
template <int M> BLOCKS_FAST bool factorShared(SharedBlocks &a) {
  const int m = SHARED_SIZE(a);
  std::vector<double> column(m), lost(m * m), scratch(2 * m * m);
  for (int row = 0; row < a.rows; row++) {
    std::fill(lost.begin(), lost.end(), 0.0);
    int entry = a.start[row];
    for (; a.columns[entry] < row; entry++) {
      long other = a.columns[entry];
      int back = (int)(std::lower_bound(&a.columns[a.start[other]], &a.columns[a.start[other + 1]], row) - a.columns.data());
      for (int j = 0; j < m; j++) {
        std::fill(column.begin(), column.end(), 0.0);
        addProduct(m, &a.pivots[other * m * m], a.block(back) + j * m, column.data());
        addProduct(m, a.block(entry), column.data(), &lost[j * m]);
      }
    }
    double *pivot = &a.pivots[(long)row * m * m];
    for (int k = 0; k < m * m; k++) pivot[k] = a.block(entry)[k] - lost[k];
    if (!invertBlock(m, pivot, scratch.data())) return false;
  }
  return true;
}

// Solves (P + L) P⁻¹ (P + U) x = b, for the owned columns.
template <int M> BLOCKS_FAST void smoothShared(const SharedBlocks &a, const double *b, double *x) {
  const int m = SHARED_SIZE(a);
  std::vector<double> sum(m);
  for (long row = 0; row < a.rows; row++) {
    std::fill(sum.begin(), sum.end(), 0.0);
    for (int entry = a.start[row]; a.columns[entry] < row; entry++) addProduct(m, a.block(entry), x + (long)a.columns[entry] * m, sum.data());
    for (int i = 0; i < m; i++) sum[i] = b[row * m + i] - sum[i], x[row * m + i] = 0;
    addProduct(m, &a.pivots[row * m * m], sum.data(), x + row * m);
  }
  for (long row = a.rows - 1; row >= 0; row--) {
    std::fill(sum.begin(), sum.end(), 0.0);
    for (int entry = a.start[row + 1] - 1; a.columns[entry] > row; entry--) {
      if (a.columns[entry] < a.rows) addProduct(m, a.block(entry), x + (long)a.columns[entry] * m, sum.data());
    }
    for (int i = 0; i < m; i++) sum[i] = -sum[i];
    addProduct(m, &a.pivots[row * m * m], sum.data(), x + row * m);
  }
}

static PetscErrorCode sharedMultiply(Mat matrix, Vec x, Vec y) {
  SharedBlocks *a;
  const PetscScalar *owned, *ghosts;
  PetscScalar *product;
  PetscCall(MatShellGetContext(matrix, &a));
  PetscCall(VecScatterBegin(a->gather, x, a->ghosts, INSERT_VALUES, SCATTER_FORWARD));
  PetscCall(VecScatterEnd(a->gather, x, a->ghosts, INSERT_VALUES, SCATTER_FORWARD));
  PetscCall(VecGetArrayRead(x, &owned));
  PetscCall(VecGetArrayRead(a->ghosts, &ghosts));
  PetscCall(VecGetArrayWrite(y, &product));
  BY_BLOCK_SIZE(a->size, multiplyShared)(*a, owned, ghosts, product);
  PetscCall(VecRestoreArrayRead(x, &owned));
  PetscCall(VecRestoreArrayRead(a->ghosts, &ghosts));
  return VecRestoreArrayWrite(y, &product);
}

static PetscErrorCode sharedDestroy(Mat matrix) {
  SharedBlocks *a;
  PetscErrorCode code = MatShellGetContext(matrix, &a);
  delete a;
  return code;
}

static PetscErrorCode sharedBlocksOf(PC pc, SharedBlocks **a) {
  Mat matrix;
  PetscCall(PCGetOperators(pc, nullptr, &matrix));
  return MatShellGetContext(matrix, a);
}

static PetscErrorCode sharedFactor(PC pc) {
  SharedBlocks *a;
  PetscCall(sharedBlocksOf(pc, &a));
  try {
    a->pivots.resize((size_t)a->rows * a->size * a->size);
  } catch (const std::bad_alloc &) {
    SETERRQ(PETSC_COMM_SELF, PETSC_ERR_MEM, "no memory for the factors");
  }
  // All ranks then see the solve fail.
  if (!BY_BLOCK_SIZE(a->size, factorShared)(*a)) std::fill(a->pivots.begin(), a->pivots.end(), NAN);
  return PetscErrorCode(0);
}

static PetscErrorCode sharedSmooth(PC pc, Vec right, Vec solution) {
  SharedBlocks *a;
  const PetscScalar *from;
  PetscScalar *to;
  PetscCall(sharedBlocksOf(pc, &a));
  PetscCall(VecGetArrayRead(right, &from));
  PetscCall(VecGetArrayWrite(solution, &to));
  BY_BLOCK_SIZE(a->size, smoothShared)(*a, from, to);
  PetscCall(VecRestoreArrayRead(right, &from));
  return VecRestoreArrayWrite(solution, &to);
}

// The ghosts are given by the solver's numbers of their nodes.
static inline int glueSharedMatrix(MPI_Comm comm, int size, int rows, const int *start, const int *columns, int ghostCount, const int *ghosts,
                                   Mat *matrix) {
  SharedBlocks *a = new SharedBlocks;
  IS wanted;
  Vec whole;
  a->rows = rows, a->size = size;
  a->start.assign(start, start + rows + 1);
  a->columns.assign(columns, columns + start[rows]);
  PetscCall(MatCreateShell(comm, rows * size, rows * size, PETSC_DETERMINE, PETSC_DETERMINE, a, matrix));
  PetscCall(MatShellSetOperation(*matrix, MATOP_MULT, (void (*)(void))sharedMultiply));
  PetscCall(MatShellSetOperation(*matrix, MATOP_DESTROY, (void (*)(void))sharedDestroy));
  PetscCall(ISCreateBlock(PETSC_COMM_SELF, size, ghostCount, ghosts, PETSC_COPY_VALUES, &wanted));
  PetscCall(VecCreateSeq(PETSC_COMM_SELF, ghostCount * size, &a->ghosts));
  PetscCall(MatCreateVecs(*matrix, &whole, nullptr));
  PetscCall(VecScatterCreate(whole, wanted, a->ghosts, nullptr, &a->gather));
  PetscCall(ISDestroy(&wanted));
  return VecDestroy(&whole);
}

static inline int glueSetSharedBlocks(Mat matrix, const int *offsets, int length, const double *table) {
  SharedBlocks *a;
  PetscCall(MatShellGetContext(matrix, &a));
  a->offsets.assign(offsets, offsets + a->columns.size());
  a->table.assign(table, table + length);
  return PetscObjectStateIncrease((PetscObject)matrix);
}

// For the fine level of glueTwoLevels.
static inline int glueSmoothShared(KSP solver) {
  PC levels, pc;
  KSP smoother;
  PetscCall(KSPGetPC(solver, &levels));
  PetscCall(PCMGGetSmoother(levels, 1, &smoother));
  PetscCall(KSPGetPC(smoother, &pc));
  PetscCall(PCSetType(pc, PCSHELL));
  PetscCall(PCShellSetName(pc, "ILU(0) of the diagonal blocks"));
  PetscCall(PCShellSetSetUp(pc, sharedFactor));
  return PCShellSetApply(pc, sharedSmooth);
}
