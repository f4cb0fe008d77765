// An eighth of a ball of radius 1.1.
SetFactory("OpenCASCADE");
DefineConstant[ h = 0.035 ];
Sphere(1) = {0, 0, 0, 1.1, 0, Pi / 2, Pi / 2};
Mesh.MeshSizeMax = h;
