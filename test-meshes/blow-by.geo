// The gas between a piston and its cylinder, in millimetres: three lands, joined by the end gaps of two rings.
// The axis is z, and the top is at z = 0. The upper gap is at angle 0 and the lower one opposite.
DefineConstant[ fine = 0 ]; // 0 gives about 4,000 nodes, and 1 about 68,000

bore = 50;
clearance = 0.5;
slot = 0.2;
radial = fine ? 6 : 2;        // cells across the clearance
acrossSlot = fine ? 4 : 2;
quarter = fine ? 48 : 15;     // cells around a quarter of the bore, growing away from the slot
growth = fine ? 1.1 : 1.42;
// From the top: land, ring, the two halves of the middle land, ring, land. Land cells grow away from the rings.
height[] = {6, 1.5, 2, 2, 1.5, 3};
If (fine)
  layers[] = {14, 12, 10, 10, 12, 12};
  ratio = 1.17;
Else
  layers[] = {5, 4, 4, 3, 4, 3};
  ratio = 1.55;
EndIf
ratios[] = {1 / ratio, 1, ratio, 1 / ratio, 1, ratio};

half = slot / 2 / bore;
angle[] = {-half, half, Pi / 2, Pi - half, Pi + half, 3 * Pi / 2};
Point(100) = {0, 0, 0};
For k In {0:5}
  Point(1 + k) = {(bore - clearance) * Cos(angle[k]), (bore - clearance) * Sin(angle[k]), 0};
  Point(11 + k) = {bore * Cos(angle[k]), bore * Sin(angle[k]), 0};
  Line(21 + k) = {1 + k, 11 + k};
EndFor
Transfinite Curve{21:26} = radial + 1;
For k In {0:5}
  next = (k + 1) % 6;
  Circle(1 + k) = {1 + k, 100, 1 + next};
  Circle(11 + k) = {11 + k, 100, 11 + next};
  Transfinite Curve{1 + k, 11 + k} = (k % 3 == 0 ? acrossSlot : quarter) + 1
    Using Progression (k % 3 == 0 ? 1 : (k % 3 == 1 ? growth : 1 / growth));
  Curve Loop(1 + k) = {11 + k, -(21 + next), -(1 + k), 21 + k};
  Plane Surface(1 + k) = {1 + k};
  Transfinite Surface{1 + k};
EndFor

// The whole annulus is swept down through each part, but of a ring only its slot is gas.
sector[] = {1:6};
For part In {0:5}
  total = 0;
  ones[] = {};
  ends[] = {};
  For i In {0:layers[part] - 1}
    total += ratios[part]^i;
    ones[] += 1;
    ends[] += total;
  EndFor
  For i In {0:layers[part] - 1}
    ends[i] = ends[i] / total;
  EndFor
  swept[] = Extrude {0, 0, -height[part]} { Surface{sector[]}; Layers{ ones[], ends[] }; };
  For k In {0:5}
    sector[k] = swept[6 * k];
    If ((part != 1 || k == 0) && (part != 4 || k == 3))
      gas[] += swept[6 * k + 1];
      cylinder[] += swept[6 * k + 2];
    EndIf
  EndFor
EndFor

Physical Surface("top") = {1:6};
Physical Surface("bottom") = {sector[]};
Physical Surface("cylinder") = {cylinder[]};
Physical Volume("gas") = {gas[]};
