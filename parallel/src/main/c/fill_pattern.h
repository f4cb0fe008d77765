// The pattern of ILU(k). A block of the matrix has level 0, and eliminating by blocks of levels a and b makes one of level a + b + 1.
#pragma once
#include "blocks.h"

struct FillPattern {
  std::vector<int> rowStart, columns, diagonal;

  // False if it would have more than so many blocks.
  bool find(const BlockRows &matrix, int fill, long most) {
    rowStart.assign(1, 0);
    columns.clear();
    diagonal.clear();
    if (fill == 0) {
      rowStart.assign(matrix.start, matrix.start + matrix.rows + 1);
      columns.assign(matrix.columns, matrix.columns + matrix.entries());
      for (int row = 0; row < matrix.rows; row++) diagonal.push_back(matrix.diagonal(row));
      return true;
    }
    // The row at work is a list, in which the number of rows marks both ends.
    const int end = matrix.rows;
    std::vector<int> next(end + 1), level(end), levels;
    for (int row = 0; row < matrix.rows; row++) {
      int last = end;
      for (int entry = matrix.start[row]; entry < matrix.start[row + 1]; entry++) {
        last = next[last] = matrix.columns[entry];
        level[last] = 0;
      }
      next[last] = end;
      for (int pivot = next[end]; pivot < row; pivot = next[pivot]) {
        last = pivot;
        for (int entry = diagonal[pivot] + 1; level[pivot] < fill && entry < rowStart[pivot + 1]; entry++) {
          int column = columns[entry], made = level[pivot] + levels[entry] + 1;
          if (made > fill) continue;
          while (next[last] < column) last = next[last];
          if (next[last] != column) next[column] = next[last], next[last] = column, level[column] = made;
          level[column] = std::min(level[column], made);
        }
      }
      for (int column = next[end]; column != end; column = next[column]) {
        if (column == row) diagonal.push_back((int)columns.size());
        columns.push_back(column);
        levels.push_back(level[column]);
      }
      rowStart.push_back((int)columns.size());
      if ((long)columns.size() > most) return false;
    }
    columns.shrink_to_fit();
    return true;
  }
};
