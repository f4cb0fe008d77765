// The casing and the duct of pump.geo, with no rotor: the case carves that.
SetFactory("OpenCASCADE");
DefineConstant[ size = 0.025 ];   // where the blades pass

Disk(1) = {0, 0, 0, 1};
Rectangle(2) = {-2, 0.4, 0, 4, 0.65};
BooleanUnion(3) = { Surface{1}; Delete; }{ Surface{2}; Delete; };

Field[1] = MathEval;
Field[1].F = Sprintf("Min(3 * %g, %g * (1 + 8 * Max(0, Abs(Sqrt(x^2 + y^2) - 0.49) - 0.18)))", size, size);
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;

inlet[] = Curve In BoundingBox{-2.1, 0, -1, -1.9, 2, 1};
outlet[] = Curve In BoundingBox{1.9, 0, -1, 2.1, 2, 1};
casing[] = Abs(Boundary{ Surface{3}; });
casing[] -= {inlet[], outlet[]};
Physical Curve("inlet") = {inlet[]};
Physical Curve("outlet") = {outlet[]};
Physical Curve("casing") = {casing[]};
Physical Surface("fluid") = {3};
