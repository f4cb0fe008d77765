// The fluid round a sphere of diameter 1, in a stream along x: half of a plane through the axis, or with round = 0 a quarter of space.
SetFactory("OpenCASCADE");
DefineConstant[ size = 0.02, round = 1 ];   // at the sphere

If (round)
  Rectangle(1) = {-12, 0, 0, 32, 12};
  Disk(2) = {0, 0, 0, 0.5};
  BooleanDifference(3) = { Surface{1}; Delete; }{ Surface{2}; Delete; };
  Physical Curve("sphere") = {Curve In BoundingBox{-0.6, -0.1, -0.1, 0.6, 0.6, 0.1}};
  Physical Curve("inlet") = {Curve In BoundingBox{-12.1, -1, -1, -11.9, 13, 1}};
  Physical Curve("outlet") = {Curve In BoundingBox{19.9, -1, -1, 20.1, 13, 1}};
  Physical Surface("fluid") = {3};
Else
  Box(1) = {-12, 0, 0, 32, 12, 12};
  Sphere(2) = {0, 0, 0, 0.5};
  BooleanDifference(3) = { Volume{1}; Delete; }{ Volume{2}; Delete; };
  Physical Surface("sphere") = {Surface In BoundingBox{-0.6, -0.6, -0.6, 0.6, 0.6, 0.6}};
  Physical Surface("inlet") = {Surface In BoundingBox{-12.1, -1, -1, -11.9, 13, 13}};
  Physical Surface("outlet") = {Surface In BoundingBox{19.9, -1, -1, 20.1, 13, 13}};
  Physical Volume("fluid") = {3};
EndIf

Field[1] = MathEval;
Field[1].F = Sprintf("%g * (1 + 7 * Max(0, Sqrt((Min(x, 0.5) + 0.5 * Max(0, x - 0.5))^2 + y^2 + z^2) - 0.5))", size);
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
