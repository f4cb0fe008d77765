// Half of a rectangular wing with a sharp trailing edge and a flat tip, on a plane of symmetry at z = 0.
// The section is a NACA 0012 of chord 1.
DefineConstant[ span = 1.5, R = 8, h = 0.06 ];
SetFactory("OpenCASCADE");
n = 24;
For i In {0 : 2*n - 1}
  x = (1 + Cos(Pi*i/n)) / 2;
  y = 0.6*(0.2969*Sqrt(x) - 0.1260*x - 0.3516*x^2 + 0.2843*x^3 - 0.1036*x^4);
  Point(i + 1) = {x, (i == 0) ? 0 : ((i <= n) ? y : -y), 0};
EndFor
Spline(1) = {1 : n + 1}; Spline(2) = {n + 1 : 2*n, 1};
Curve Loop(1) = {1, 2}; Plane Surface(1) = {1};
Extrude{0, 0, span}{ Surface{1}; }
Box(2) = {-R, -R, 0, 2*R, 2*R, R};
BooleanDifference(3) = { Volume{2}; Delete; }{ Volume{1}; Delete; };
e = 1e-3;
Physical Surface("wing") = Surface In BoundingBox{-0.5, -0.5, -e, 1.5, 0.5, span + e};
Physical Surface("inflow") = Surface In BoundingBox{-R - e, -R - e, -e, -R + e, R + e, R + e};
Physical Surface("outflow") = Surface In BoundingBox{R - e, -R - e, -e, R + e, R + e, R + e};
Physical Surface("far") = {Surface In BoundingBox{-R - e, -R - e, -e, R + e, -R + e, R + e},
                           Surface In BoundingBox{-R - e, R - e, -e, R + e, R + e, R + e}};
Physical Volume("air") = {3};
Field[1] = MathEval;
Field[1].F = Sprintf("%g + 0.35*Sqrt(Min(x^2, (x - 1)^2)/9 + Max(0, Max(-x, x - 1))^2 + y^2 + Max(0, z - %g)^2)", h, span);
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0; Mesh.MeshSizeFromPoints = 0;
