// Gathers elements into batches, calls a generated kernel, and adds its results to the owned rows. No physics is here.
// It is compiled once for each DIMENSION and number of LANES, and exports only the function that ENTRY names.
#include "image.h"
#include "job.h"

namespace {

#include "kernels.inc"

typedef org_pentaflow_core_supg_ElementBatch Batch;
typedef org_pentaflow_core_supg_Input KernelInput;
typedef double Unaligned __attribute__((vector_size(8 * LANES), aligned(8)));
constexpr int AXES = DIMENSION + 1;

struct Entry {
  const char *name;
  void *(*build)(Image &);
  void (*residual)(void *, Batch *);
  void (*jacobian)(void *, Batch *);
};

template <class T> constexpr Entry entryOf(const char *name) {
  return {name,
          [](Image &image) -> void * {
            T *kernel;
            image.read(kernel);
            return kernel;
          },
          [](void *kernel, Batch *batch) { ((T *)kernel)->m_residual(batch); },
          [](void *kernel, Batch *batch) { ((T *)kernel)->m_jacobian(batch); }};
}

constexpr Entry ENTRIES[] = {KERNEL_ENTRIES};

template <int WIDTH> void gather(const double *values, const int *const *elements, int nodes, Real *__restrict target) {
  for (int a = 0; a < nodes; a++) {
    const double *from[LANES];
    UNROLL for (int lane = 0; lane < LANES; lane++) from[lane] = values + (long)elements[lane][a] * WIDTH;
    UNROLL for (int c = 0; c < WIDTH; c++) {
      Real entry = Real();
      UNROLL for (int lane = 0; lane < LANES; lane++) entry[lane] = from[lane][c];
      target[a * WIDTH + c] = entry;
    }
  }
}

void gatherInput(const Job &job, const Input &input, const int *const *elements, Real *__restrict target) {
  const double *data = job.arrays[input.data];
  if (input.place == OF_ELEMENT) {
    for (int lane = 0; lane < LANES; lane++) {
      const double *from = data + (elements[lane] - job.elements) / job.nodes * input.width;
      for (int k = 0; k < input.width; k++) target[k][lane] = from[k];
    }
    return;
  }
  if (input.width == DIMENSION) return gather<DIMENSION>(data, elements, job.nodes, target);
  if (input.width == AXES) return gather<AXES>(data, elements, job.nodes, target);
  for (int a = 0; a < job.nodes; a++) {
    for (int c = 0; c < input.width; c++) {
      UNROLL for (int lane = 0; lane < LANES; lane++) target[a * input.width + c][lane] = data[(long)elements[lane][a] * input.width + c];
    }
  }
}

// Turns LANES vectors over the elements into one vector for each element.
ALWAYS void transpose(Real (&rows)[LANES]) {
  UNROLL for (int stride = 1; stride < LANES; stride *= 2) {
    Mask low = Mask(), high = Mask();
    UNROLL for (int lane = 0; lane < LANES; lane++) {
      low[lane] = lane & stride ? LANES + lane - stride : lane;
      high[lane] = lane & stride ? LANES + lane : lane + stride;
    }
    UNROLL for (int row = 0; row < LANES; row++) {
      if (row & stride) continue;
      Real first = rows[row], second = rows[row + stride];
      rows[row] = __builtin_shuffle(first, second, low);
      rows[row + stride] = __builtin_shuffle(first, second, high);
    }
  }
}

template <int AREA> ALWAYS void addBlocks(const Real *__restrict block, double *const (&targets)[LANES]) {
  UNROLL for (int first = 0; first + LANES <= AREA; first += LANES) {
    Real rows[LANES];
    UNROLL for (int k = 0; k < LANES; k++) rows[k] = block[first + k];
    transpose(rows);
    UNROLL for (int lane = 0; lane < LANES; lane++) *(Unaligned *)(targets[lane] + first) += rows[lane];
  }
  UNROLL for (int k = AREA / LANES * LANES; k < AREA; k++) {
    UNROLL for (int lane = 0; lane < LANES; lane++) targets[lane][k] += block[k][lane];
  }
}

// For a kernel that has only some rows of the block: so many of its columns, from the given one of the block on.
template <int M> void addColumns(const Matrix &matrix, const Real *__restrict values, int first, int count, double *const (&targets)[LANES]) {
  for (int k = 0; k < count; k++) {
    int at = (first + k) * matrix.size + matrix.first;
    UNROLL for (int lane = 0; lane < LANES; lane++) {
      UNROLL for (int c = 0; c < M; c++) targets[lane][at + c] += values[k * M + c][lane];
    }
  }
}

// Finds where each block of a batch goes, and asks for that memory while the kernel runs. A row's columns are all sought in one
// bisection, so that none waits for another. Spare lanes and the rows of ghosts add to a block that nobody reads.
template <int M>
void findBlocks(const Job &job, const int *const *elements, int count, double *unused, double *(*targets)[LANES]) {
  const Matrix &matrix = job.matrix;
  for (int lane = 0; lane < LANES; lane++) {
    int unknowns[2 * AXES] = {};
    for (int a = 0; a < job.nodes; a++) unknowns[a] = job.unknownOf[elements[lane][a]];
    for (int a = 0; a < job.nodes; a++) {
      int row = unknowns[a], positions[2 * AXES] = {};
      if (lane >= count || row >= job.ownedNodes) {
        for (int b = 0; b < job.nodes; b++) targets[a * job.nodes + b][lane] = unused;
        continue;
      }
      const int *columns = matrix.columns + matrix.rowStart[row];
      for (int left = matrix.rowStart[row + 1] - matrix.rowStart[row]; left > 1; left -= left / 2) {
        UNROLL for (int b = 0; b < 2 * AXES; b++) {
          if (b < job.nodes) positions[b] += left / 2 & -(columns[positions[b] + left / 2] <= unknowns[b]);
        }
      }
      for (int b = 0; b < job.nodes; b++) {
        double *block = targets[a * job.nodes + b][lane] = matrix.block(row, positions[b]);
        UNROLL for (int k = 0; k < M * M; k += 8) __builtin_prefetch(block + k, 1, 2);
      }
    }
  }
}

template <int M> void scatterResidual(const Job &job, const int *const *elements, int count, const Real *residual) {
  for (int a = 0; a < job.nodes; a++) {
    for (int lane = 0; lane < count; lane++) {
      long node = job.unknownOf[elements[lane][a]];
      if (node >= job.ownedNodes) continue;
      double *row = job.output + node * M;
      UNROLL for (int c = 0; c < M; c++) row[c] += residual[a * M + c][lane];
    }
  }
}

template <int M> void addJacobians(const Job &job, const int *const *elements, int count, const Entry &entry, void *kernel, Batch *batch) {
  const Matrix &matrix = job.matrix;
  int pairs = job.nodes * job.nodes;
  for (int k = 0; k < pairs * M * M; k++) batch->f_jacobian[k] = Real();
  for (int k = 0; k < pairs * job.fields * M; k++) batch->f_byFields[k] = Real();
  double unused[8 * 8] = {}, *targets[4 * AXES * AXES][LANES];
  findBlocks<M>(job, elements, count, unused, targets);
  entry.jacobian(kernel, batch);
  for (int pair = 0; pair < pairs; pair++) {
    if (matrix.size == M) {
      addBlocks<M * M>(batch->f_jacobian + pair * M * M, targets[pair]);
    } else {
      addColumns<M>(matrix, batch->f_jacobian + pair * M * M, matrix.first, M, targets[pair]);
    }
    if (job.fields) addColumns<M>(matrix, batch->f_byFields + (pair * job.fields + matrix.firstField) * M, 0, matrix.size, targets[pair]);
  }
}

template <int M> void assemble(const Job &job, const Entry &entry, const Image &image, void *kernel, Batch *batch) {
  for (int first = 0; first < job.count; first += LANES) {
    int count = job.count - first < LANES ? job.count - first : LANES;
    const int *elements[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      long element = first + (lane < count ? lane : count - 1); // spare lanes repeat the last, to hold nothing invalid
      elements[lane] = job.elements + element * job.nodes;
    }
    gather<AXES>(job.coordinates, elements, job.nodes, batch->f_coordinates);
    gather<M>(job.state, elements, job.nodes, batch->f_state);
    if (job.previous) gather<M>(job.previous, elements, job.nodes, batch->f_previous);
    for (const Input *input = job.inputs; input < job.inputs + job.inputCount; input++) {
      if (input->width && input->place != SHARED) gatherInput(job, *input, elements, ((KernelInput *)image.object(input->object))->f_values);
    }
    if (job.task >= JACOBIAN) {
      addJacobians<M>(job, elements, count, entry, kernel, batch);
      continue;
    }
    for (int k = 0; k < job.outputWidth * job.outputStride; k++) batch->f_residual[k] = Real();
    entry.residual(kernel, batch);
    if (job.task == RESIDUAL) {
      scatterResidual<M>(job, elements, count, batch->f_residual);
      continue;
    }
    for (int lane = 0; lane < count; lane++) {
      double *own = job.output + (long)(first + lane) * job.outputWidth;
      for (int k = 0; k < job.outputWidth; k++) own[k] = batch->f_residual[k * job.outputStride][lane];
    }
  }
}

} // namespace

// False if the kernel is unknown, or its image does not fit it.
extern "C" bool ENTRY(const Job &job) {
  for (const Entry &entry : ENTRIES) {
    if (__builtin_strcmp(entry.name, job.kernel) != 0) continue;
    Batch *batch = (Batch *)job.space;
    Image image(job.image, job.imageLength, job.space + sizeof(Batch), job.spaceBytes - sizeof(Batch));
    void *kernel = entry.build(image);
    if (!image.fitted()) return false;
    for (const Input *input = job.inputs; input < job.inputs + job.inputCount; input++) {
      KernelInput *target = (KernelInput *)image.object(input->object);
      lanes_fill(target->f_values, splat(input->place == SHARED ? job.shared[input->data] : 0));
      target->f_isGiven = input->width > 0;
    }
    batch->f_quick = job.task == QUICK_JACOBIAN;
    int own = job.matrix.rows;
    (own == 1 ? assemble<1> : own == AXES ? assemble<AXES> : assemble<AXES + 1>)(job, entry, image, kernel, batch);
    return true;
  }
  return false;
}
