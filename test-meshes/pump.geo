// A rotor with eight blades in a round casing of radius 1. A straight duct runs along the top of the casing.
SetFactory("OpenCASCADE");
DefineConstant[ size = 0.07 ];

Disk(1) = {0, 0, 0, 1};
Rectangle(2) = {-2, 0.4, 0, 4, 0.65};
Disk(3) = {0, 0, 0, 0.33};
For k In {0:7}
  Rectangle(10 + k) = {0, -0.04, 0, 0.62, 0.08};
  Rotate {{0, 0, 1}, {0, 0, 0}, k * Pi / 4} { Surface{10 + k}; }
EndFor
BooleanUnion(20) = { Surface{1}; Delete; }{ Surface{2}; Delete; };
BooleanDifference(21) = { Surface{20}; Delete; }{ Surface{3, 10:17}; Delete; };
Mesh.MeshSizeMax = size;

rotor[] = Curve In BoundingBox{-0.7, -0.7, -1, 0.7, 0.7, 1};
inlet[] = Curve In BoundingBox{-2.1, 0, -1, -1.9, 2, 1};
outlet[] = Curve In BoundingBox{1.9, 0, -1, 2.1, 2, 1};
casing[] = Abs(Boundary{ Surface{21}; });
casing[] -= {rotor[], inlet[], outlet[]};
Physical Curve("rotor") = {rotor[]};
Physical Curve("inlet") = {inlet[]};
Physical Curve("outlet") = {outlet[]};
Physical Curve("casing") = {casing[]};
Physical Surface("fluid") = {21};
