// A pipe of diameter 1 along z, with layers of cells on its wall. "first" is the height of the first layer.
DefineConstant[ first = 2e-4, growth = 1.2, around = 32, length = 0.2, along = 2 ];
Point(1) = {0, 0, 0};
For k In {0:3}
  Point(2 + k) = {0.5 * Cos(k * Pi / 2), 0.5 * Sin(k * Pi / 2), 0};
  Point(6 + k) = {0.22 * Cos(k * Pi / 2), 0.22 * Sin(k * Pi / 2), 0};
EndFor
For k In {0:3}
  Circle(1 + k) = {2 + k, 1, 2 + (k + 1) % 4}; Circle(5 + k) = {6 + k, 1, 6 + (k + 1) % 4}; Line(9 + k) = {2 + k, 6 + k};
EndFor
For k In {0:3}
  Curve Loop(1 + k) = {1 + k, 9 + (k + 1) % 4, -(5 + k), -(9 + k)}; Plane Surface(1 + k) = {1 + k};
EndFor
Curve Loop(5) = {5:8}; Plane Surface(5) = {5};
// The layers grow by the factor that makes them end at the core.
layers = Ceil(Log(1 + (growth - 1) * 0.28 / first) / Log(growth));
For k In {1:200}
  growth = (1 + (growth - 1) * 0.28 / first)^(1 / layers);
EndFor
Transfinite Curve{1:8} = around / 4 + 1; Transfinite Curve{9:12} = layers + 1 Using Progression growth;
Transfinite Surface{1:4}; Recombine Surface{1:4};
Extrude {0, 0, length} { Surface{1:5}; Layers{along}; Recombine; }
e = 1e-3 * length;
inlet[] = Surface In BoundingBox{-1, -1, -e, 1, 1, e};
outlet[] = Surface In BoundingBox{-1, -1, length - e, 1, 1, length + e};
wall[] = Abs(CombinedBoundary{ Volume{:}; });
wall[] -= {inlet[], outlet[]};
Physical Surface("inlet") = {inlet[]}; Physical Surface("outlet") = {outlet[]}; Physical Surface("wall") = {wall[]};
Physical Volume("fluid") = {Volume{:}};
