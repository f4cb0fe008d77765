// The ring between the radii 1 and 2.
SetFactory("OpenCASCADE");
DefineConstant[ size = 0.14 ];
Circle(1) = {0, 0, 0, 1};
Circle(2) = {0, 0, 0, 2};
Curve Loop(1) = {1};
Curve Loop(2) = {2};
Plane Surface(1) = {2, 1};
MeshSize{1} = 0.7 * size;
MeshSize{2} = 1.3 * size;
Physical Curve("inner") = {1};
Physical Curve("outer") = {2};
Physical Surface("fluid") = {1};
