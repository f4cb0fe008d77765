// Schäfer and Turek's channel without its cylinder. The cells are small where a body is to be carved out.
DefineConstant[ h = 0.002 ];
SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, 2.2, 0.41};

Field[1] = MathEval;
Field[1].F = Sprintf("%g * Min(1 + 50 * Abs(Sqrt((x - 0.2)^2 + (y - 0.2)^2) - 0.05), 7 * (1 + 1.5 * Max(0, x - 0.6)))", h);
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;

Physical Curve("inlet") = {4};
Physical Curve("outlet") = {2};
Physical Curve("walls") = {1, 3};
Physical Surface("fluid") = {1};
