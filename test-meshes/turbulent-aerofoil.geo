// NACA 0012 of chord 1 with a sharp edge, with layers of cells on its wall and a refined wake, in a circle of R chords.
// "first" is the height of the first layer, and "h" the longest edge along the wall.
DefineConstant[ first = 4e-6, growth = 1.2, h = 0.01, spread = 0.15, R = 500 ];
n = 200;
For i In {0 : 2*n - 1}
  x = (1 + Cos(Pi*i/n)) / 2;
  y = 0.594689181 * (0.298222773*Sqrt(x) - 0.127125232*x - 0.357907906*x^2 + 0.291984971*x^3 - 0.105174606*x^4);
  Point(i + 1) = {x, (i == 0) ? 0 : ((i <= n) ? y : -y), 0};
EndFor
Spline(1) = {1 : n + 1}; Spline(2) = {n + 1 : 2*n, 1};
Point(500) = {0.5, 0, 0}; Point(501) = {0.5 + R, 0, 0}; Point(502) = {0.5, R, 0};
Point(503) = {0.5 - R, 0, 0}; Point(504) = {0.5, -R, 0};
Circle(3) = {501, 500, 502}; Circle(4) = {502, 500, 503}; Circle(5) = {503, 500, 504}; Circle(6) = {504, 500, 501};
Curve Loop(1) = {3 : 6}; Curve Loop(2) = {1, 2}; Plane Surface(1) = {1, 2};
Field[1] = Distance; Field[1].CurvesList = {1, 2}; Field[1].NumPointsPerCurve = 400;
Field[2] = Distance; Field[2].PointsList = {1, n + 1};
Field[3] = MathEval;
Field[3].F = Sprintf("Min(Min(%g + %g*F1, %g + %g*F2), %g + %g*(0.2*Abs(x - 1) + Abs(y) + Max(0, 1 - x)))", h, spread, h/10, spread/2, h, spread);
Background Field = 3;
Mesh.MeshSizeExtendFromBoundary = 0; Mesh.MeshSizeFromPoints = 0;
Mesh.RandomFactor = 1e-13; // Gmsh shakes points by this share of the domain, which must stay below the first layer
Field[4] = BoundaryLayer; Field[4].CurvesList = {1, 2}; Field[4].Size = first; Field[4].Ratio = growth;
Field[4].Thickness = 0.02; Field[4].Quads = 1; Field[4].FanPointsList = {1}; Field[4].FanPointsSizesList = {20}; BoundaryLayer Field = 4;
Physical Curve("foil") = {1, 2}; Physical Curve("far") = {3 : 6};
Physical Surface("air") = {1};
