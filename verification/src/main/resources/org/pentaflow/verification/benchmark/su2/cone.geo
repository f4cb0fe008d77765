// A quarter of the gas round a cone of length 1 and half-angle 15 degrees. The cells grow with the distance from its tip.
SetFactory("OpenCASCADE");
DefineConstant[ size = 0.0215 ];
xs() = {0, 1, 1, -0.1, -0.1};
ys() = {0, Tan(Pi / 12), 0.9, 0.12, 0};
For k In {0:4}
  Point(k + 1) = {xs(k), ys(k), 0};
EndFor
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5}; Line(5) = {5, 1};
Curve Loop(1) = {1:5};
Plane Surface(1) = {1};
Extrude {{1, 0, 0}, {0, 0, 0}, Pi / 2} { Surface{1}; }
wall() = Surface In BoundingBox{-0.001, -0.001, -0.001, 1.001, 0.3, 0.3};
back() = Surface In BoundingBox{0.999, -1, -1, 1.001, 1, 1};
side() = Surface In BoundingBox{-1, -0.001, -1, 2, 0.001, 1};
floor() = Surface In BoundingBox{-1, -1, -0.001, 2, 1, 0.001};
rest() = Surface{:};
rest() -= {wall(), back(), side(), floor()};
Physical Surface("cone") = {wall()};
Physical Surface("outlet") = {back()};
Physical Surface("far") = {rest()};
Physical Surface("symy") = {side()};
Physical Surface("symz") = {floor()};
Physical Volume("gas") = {1};
Field[1] = MathEval;
Field[1].F = Sprintf("%g * (0.5 + 0.9 * Sqrt(x * x + y * y + z * z))", size);
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
Mesh.MeshSizeFromPoints = 0;
