// The pulse's strip swept through time, in units of the cell size and of the time step.
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 400, 1, 50};
MeshSize{ PointsOf{ Volume{1}; } } = 1;
Physical Surface("xmin") = {1};
Physical Surface("xmax") = {2};
Physical Volume("gas") = {1};
