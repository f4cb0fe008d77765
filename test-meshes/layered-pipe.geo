// A pipe of radius 1 along z: prisms in the core, and thin hexahedra at the wall.
SetFactory("OpenCASCADE");
DefineConstant[ h = 0.25, length = 10, layers = 10, first = 0.03 ];
Disk(1) = {0, 0, 0, 1};
Mesh.MeshSizeMax = h;
Field[1] = BoundaryLayer;
Field[1].CurvesList = {1}; Field[1].Size = first; Field[1].Ratio = 1.4; Field[1].Thickness = 0.35; Field[1].Quads = 1;
BoundaryLayer Field = 1;
swept[] = Extrude {0, 0, length} { Surface{1}; Layers{layers}; Recombine; };
Physical Surface("inlet") = {1}; Physical Surface("outlet") = {swept[0]}; Physical Surface("wall") = {swept[2]};
Physical Volume("fluid") = {swept[1]};
