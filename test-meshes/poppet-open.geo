// The valve of poppet.toml at its full lift, in the port and chamber of poppet-seat.geo, as half of a plane through the axis. Lengths are in millimetres.
DefineConstant[ size = 0.4, lift = 4.5, chamber = 60 ];   // the size is that in the chamber; the chamber ends at this x

xs() = {-10, lift - 1, lift - 1, lift + 3, lift + 5.5, lift + 5.5, chamber, chamber, 3.5, 3.5, 0, -10};
ys() = {2, 2, 5, 9, 9, 0, 0, 12, 12, 9.5, 6, 6};
For k In {0:11}
  Point(k + 1) = {xs(k), ys(k), 0};
EndFor
For k In {1:12}
  Line(k) = {k, k % 12 + 1};
EndFor
Curve Loop(1) = {1:12};
Plane Surface(1) = {1};

// Where the flow leaves a wall depends on its layer, so the cells at the walls of the passage are much smaller.
Field[1] = Distance;
Field[1].CurvesList = {1:4, 10, 11};
Field[1].NumPointsPerCurve = 2000;
Field[2] = MathEval;
Field[2].F = Sprintf("%g * Min(1 + Max(0, Abs(x - 5) - 8) / 5, 0.1 + 0.05 * Max(0, -x - 3) + 0.8 * F1)", size);
Background Field = 2;
Mesh.MeshSizeExtendFromBoundary = 0;

Physical Curve("inlet") = {12};
Physical Curve("outlet") = {7};
Physical Curve("valve") = {1:5};
Physical Curve("wall") = {8:11};
Physical Curve("axis") = {6};
Physical Surface("gas") = {1};
