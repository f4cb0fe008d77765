// A round port that widens, through a conical seat, into a chamber. The axis is x. There is no valve: the case carves that.
SetFactory("OpenCASCADE");
DefineConstant[ size = 1.4 ];   // at the seat

Cylinder(1) = {-10, 0, 0, 10, 0, 0, 6};
Cone(2) = {0, 0, 0, 3.5, 0, 0, 6, 9.5};
Cylinder(3) = {3.5, 0, 0, 16.5, 0, 0, 12};
BooleanUnion(4) = { Volume{1}; Delete; }{ Volume{2, 3}; Delete; };

Field[1] = MathEval;
Field[1].F = Sprintf("%g * (1 + Max(0, Abs(x - 3) - 6) / 5)", size);
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;

inlet[] = Surface In BoundingBox{-10.1, -13, -13, -9.9, 13, 13};
outlet[] = Surface In BoundingBox{19.9, -13, -13, 20.1, 13, 13};
wall[] = Abs(Boundary{ Volume{4}; });
wall[] -= {inlet[], outlet[]};
Physical Surface("inlet") = {inlet[]};
Physical Surface("outlet") = {outlet[]};
Physical Surface("wall") = {wall[]};
Physical Volume("gas") = {4};
