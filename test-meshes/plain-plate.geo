// A plate of length 0.1 under cells of one size, which take no notice of its boundary layer.
SetFactory("OpenCASCADE");
DefineConstant[ h = 2e-3, height = 0.04 ];
Point(1) = {-0.02, 0, 0}; Point(2) = {0, 0, 0}; Point(3) = {0.1, 0, 0};
Point(4) = {0.1, height, 0}; Point(5) = {-0.02, height, 0};
For k In {1:5}
  Line(k) = {k, k % 5 + 1};
EndFor
Curve Loop(1) = {1:5}; Plane Surface(1) = {1};
Mesh.MeshSizeMax = h;
Physical Curve("ahead") = {1}; Physical Curve("plate") = {2}; Physical Curve("far") = {3:5};
Physical Surface("gas") = {1};
