// Driver and Seegmiller's step, of height 1 at x = 0, in a channel of height 8 whose walls begin 110 heights ahead.
// "first" is the height of the cells on the walls, and "fine" multiplies the numbers of cells.
DefineConstant[ first = 6e-4, fine = 1 ];
xs[] = {-130, -110, 0, 12, 50};
ys[] = {0, 0.5, 1, 5, 9};
For i In {0:4}
  For j In {0:4}
    Point(1 + 5 * i + j) = {xs[i], ys[j], 0};
  EndFor
EndFor
cellsAlong[] = {16, 70, 70, 20};
ratios[] = {1 / 100, 0.005, 12, 10};
growth = 1.25^(1 / fine);
For i In {0:4}
  For j In {(i < 2) ? 2 : 0 : 4}
    If (i < 4)
      Line(100 + 5 * i + j) = {1 + 5 * i + j, 6 + 5 * i + j};
      If (i == 1)
        Transfinite Curve{100 + 5 * i + j} = fine * cellsAlong[i] + 1 Using Bump ratios[i];
      Else
        Transfinite Curve{100 + 5 * i + j} = fine * cellsAlong[i] + 1 Using Progression ratios[i]^(1 / (fine * cellsAlong[i]));
      EndIf
    EndIf
    If (j < 4)
      // Behind the step, the cells that were on the wall widen with the shear layer.
      Line(200 + 5 * i + j) = {1 + 5 * i + j, 2 + 5 * i + j};
      cells = Round(Log(1 + (growth - 1) * (ys[j + 1] - ys[j]) / first) / Log(growth));
      rate = (i > 2 && (j == 1 || j == 2)) ? growth^(j == 1 ? 0 : 0.3) : growth;
      Transfinite Curve{200 + 5 * i + j} = cells + 1 Using Progression (j % 2 ? 1 / rate : rate);
    EndIf
  EndFor
EndFor
For i In {0:3}
  For j In {(i < 2) ? 2 : 0 : 3}
    k = 5 * i + j;
    Curve Loop(1 + k) = {100 + k, 205 + k, -(101 + k), -(200 + k)}; Plane Surface(1 + k) = {1 + k};
    Transfinite Surface{1 + k}; Recombine Surface{1 + k};
  EndFor
EndFor
Physical Curve("inlet") = {202, 203}; Physical Curve("outlet") = {220:223}; Physical Curve("run_up") = {102, 104};
Physical Curve("floor") = {110, 115}; Physical Curve("walls") = {107, 109, 114, 119, 210, 211};
Physical Surface("fluid") = {Surface{:}};
