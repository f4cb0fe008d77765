// The unit cube, in unstructured tetrahedra of edge length `size`.
SetFactory("OpenCASCADE");
DefineConstant[ size = 0.2 ];
Box(1) = {0, 0, 0, 1, 1, 1};
MeshSize{ PointsOf{ Volume{1}; } } = size;
