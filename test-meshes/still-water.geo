// A square of side 40, with fine cells where a cylinder of diameter 1 swings to and fro. The case carves the cylinder.
DefineConstant[ size = 0.04 ];

Point(1) = {-20, -20, 0};
Point(2) = {20, -20, 0};
Point(3) = {20, 20, 0};
Point(4) = {-20, 20, 0};
For k In {1:4}
  Line(k) = {k, k % 4 + 1};
EndFor
Curve Loop(1) = {1:4};
Plane Surface(1) = {1};

Field[1] = MathEval;
Field[1].F = Sprintf("%g * (1 + 4 * Max(0, Sqrt(Max(0, Abs(x) - 0.8)^2 + y^2) - 0.7))", size);
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;

Physical Curve("far") = {1:4};
Physical Surface("fluid") = {1};
