// A quarter of a round nozzle of diameter 1 that opens into a round chamber. The axis is x.
SetFactory("OpenCASCADE");
DefineConstant[ fine = 0.075, coarse = 0.5 ];
length = 5;
radius = 2.4;
nozzle = 0.6;

Cylinder(1) = {0, 0, 0, length, 0, 0, radius, Pi / 2};
Cylinder(2) = {-nozzle, 0, 0, nozzle, 0, 0, 0.5, Pi / 2};
BooleanUnion(3) = { Volume{1}; Delete; }{ Volume{2}; Delete; };

e = 1e-3;
r = radius + e;
Physical Surface("inlet") = Surface In BoundingBox{-nozzle - e, -r, -r, -nozzle + e, r, r};
Physical Surface("outlet") = Surface In BoundingBox{length - e, -r, -r, length + e, r, r};
Physical Surface("wall") = Surface In BoundingBox{-nozzle - e, -r, -r, e, r, r};
Physical Surface("wall") -= Surface In BoundingBox{-nozzle - e, -r, -r, -nozzle + e, r, r};
Physical Surface("symmetry") = {Surface In BoundingBox{-1, -e, -e, length + e, e, r}, Surface In BoundingBox{-1, -e, -e, length + e, r, e}};
Physical Volume("gas") = {3};

// Fine along the path of the ring.
Field[1] = MathEval;
Field[1].F = Sprintf("Min(%g, %g + 0.45 * Max(0, Max(Sqrt(y^2 + z^2) - 1.05, x - 3.3)))", coarse, fine);
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
