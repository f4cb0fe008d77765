// Gathers a rank's nodes into groups of up to eight, by pairing three times along the strongest couplings, as Notay (2010) does.
// In stretched cells those run across the layer, so the groups do too.
#pragma once
#include <numeric>
#include "blocks.h"

// The coupling of node i to j is (Σ_ab |C_ab C_ba|)^½ for C = A_ii⁻¹ A_ij, which no scaling of unknowns or equations changes.
template <int M> BLOCKS_FAST void measureCouplings(const BlockRows &matrix, float *strengths) {
  for (int row = 0; row < matrix.rows; row++) {
    double inverse[M * M];
    std::copy_n(matrix.block(matrix.diagonal(row)), M * M, inverse);
    bool isRegular = invertBlock<M>(inverse);
    for (long entry = matrix.start[row]; entry < matrix.start[row + 1]; entry++) {
      const double *block = matrix.block(entry);
      double c[M][M] = {}, sum = 0;
      for (int j = 0; j < M; j++) {
        for (int k = 0; k < M; k++) {
          for (int i = 0; i < M; i++) c[j][i] += inverse[k * M + i] * block[j * M + k];
        }
      }
      for (int j = 0; j < M; j++) {
        for (int i = 0; i < M; i++) sum += __builtin_fabs(c[i][j] * c[j][i]);
      }
      strengths[entry] = isRegular && sum < 1e60 ? (float)__builtin_sqrt(sum) : 1;
    }
  }
}

// The nodes of each group, in one array.
struct Members {
  std::vector<int> start, nodes;

  Members(const std::vector<int> &groups, int count) : start(count + 1), nodes(groups.size()) {
    for (int group : groups) start[group + 1]++;
    std::partial_sum(start.begin(), start.end(), start.begin());
    std::vector<int> next = start;
    for (int node = 0; node < (int)groups.size(); node++) nodes[next[groups[node]]++] = node;
  }
};

struct Couplings {
  std::vector<int> start, columns;
  std::vector<float> strengths;

  int rows() const { return (int)start.size() - 1; }

  // Each pair of nodes gets the sum of its two directions.
  void symmetrise() {
    for (int row = 0; row < rows(); row++) {
      for (int entry = start[row]; entry < start[row + 1] && columns[entry] < row; entry++) {
        const int *first = columns.data() + start[columns[entry]], *end = columns.data() + start[columns[entry] + 1];
        const int *back = std::lower_bound(first, end, row);
        if (back < end && *back == row) strengths[entry] = strengths[back - columns.data()] += strengths[entry];
      }
    }
  }

  // A node takes its strongest free neighbour, unless that is much weaker than its strongest of all. Returns the number of groups.
  int pair(std::vector<int> &groups) const {
    constexpr float STRONG = 0.25f; // Notay's threshold
    int count = 0;
    groups.assign(rows(), -1);
    for (int row = 0; row < rows(); row++) {
      if (groups[row] >= 0) continue;
      float strongest = 0, best = 0;
      int partner = row;
      for (int entry = start[row]; entry < start[row + 1]; entry++) {
        if (columns[entry] == row) continue;
        strongest = std::max(strongest, strengths[entry]);
        if (groups[columns[entry]] < 0 && strengths[entry] > best) best = strengths[entry], partner = columns[entry];
      }
      groups[row] = groups[best >= STRONG * strongest ? partner : row] = count++;
    }
    return count;
  }

  Couplings merged(const std::vector<int> &groups, int count) const {
    Couplings sums{{0}, {}, {}};
    Members members(groups, count);
    std::vector<int> place(count, -1);
    for (int group = 0; group < count; group++) {
      for (int member = members.start[group]; member < members.start[group + 1]; member++) {
        for (int entry = start[members.nodes[member]]; entry < start[members.nodes[member] + 1]; entry++) {
          int other = groups[columns[entry]];
          if (place[other] < sums.start[group]) {
            place[other] = (int)sums.columns.size();
            sums.columns.push_back(other);
            sums.strengths.push_back(0);
          }
          sums.strengths[place[other]] += strengths[entry];
        }
      }
      sums.start.push_back((int)sums.columns.size());
    }
    return sums;
  }
};

// Gives each row its group, and returns their number.
static int aggregate(const BlockRows &matrix, std::vector<int> &groups) {
  constexpr int PAIRINGS = 3;
  Couplings couplings{{matrix.start, matrix.start + matrix.rows + 1}, {matrix.columns, matrix.columns + matrix.entries()},
                      std::vector<float>(matrix.entries())};
  BY_BLOCK_SIZE(matrix.size, measureCouplings)(matrix, couplings.strengths.data());
  couplings.symmetrise();
  int count = couplings.pair(groups);
  std::vector<int> pairs = groups;
  for (int pairing = 1; pairing < PAIRINGS; pairing++) {
    couplings = couplings.merged(pairs, count);
    count = couplings.pair(pairs);
    for (int &group : groups) group = pairs[group];
  }
  return count;
}
