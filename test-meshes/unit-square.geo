// The unit square, in unstructured triangles of edge length `size`.
SetFactory("OpenCASCADE");
DefineConstant[ size = 0.1 ];
Rectangle(1) = {0, 0, 0, 1, 1};
MeshSize{ PointsOf{ Surface{1}; } } = size;
