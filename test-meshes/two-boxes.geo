// Two unit squares that do not touch.
SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, 1, 1}; Rectangle(2) = {2, 0, 0, 1, 1};
Mesh.MeshSizeMax = 0.125;
Physical Curve("lids") = {3, 7};
Physical Surface("fluid") = {1, 2};
