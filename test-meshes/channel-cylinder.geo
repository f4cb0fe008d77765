// Schäfer and Turek's channel, with a cylinder just below its axis. A ring of regular cells keeps the mesh from adding lift.
DefineConstant[ edges = 176, h = 0.014 ];  // on the cylinder, a multiple of 4; and the size in the near wake
r = 0.05; ring = 0.075;
step = 2 * Pi * ring / edges;
Point(1) = {0, 0, 0}; Point(2) = {2.2, 0, 0}; Point(3) = {2.2, 0.41, 0}; Point(4) = {0, 0.41, 0};
Point(5) = {0.2, 0.2, 0};
For k In {0:3}
  Point(10 + k) = {0.2 + r * Cos(k * Pi / 2), 0.2 + r * Sin(k * Pi / 2), 0};
  Point(20 + k) = {0.2 + ring * Cos(k * Pi / 2), 0.2 + ring * Sin(k * Pi / 2), 0};
  Line(30 + k) = {10 + k, 20 + k};
EndFor
For k In {0:3}
  next = (k + 1) % 4;
  Line(1 + k) = {1 + k, 1 + next};
  Circle(10 + k) = {10 + k, 5, 10 + next};
  Circle(20 + k) = {20 + k, 5, 20 + next};
  Curve Loop(10 + k) = {30 + k, 20 + k, -(30 + next), -(10 + k)};
  Plane Surface(10 + k) = {10 + k};
EndFor
layers = Ceil(edges / 16);
Transfinite Curve{10:13, 20:23} = edges / 4 + 1;
Transfinite Curve{30:33} = layers + 1 Using Progression 1.5^(1 / layers);
Transfinite Surface{10:13} AlternateLeft;
Curve Loop(1) = {1:4}; Curve Loop(2) = {20:23};
Plane Surface(1) = {1, 2};

Field[1] = MathEval;
Field[1].F = Sprintf("Min(%g + %g * (Sqrt((x - 0.2)^2 + (y - 0.2)^2) - %g), %g * (1 + 1.5 * Max(0, x - 0.6)))", step, 10 * h, ring, h);
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;

Physical Curve("inlet") = {4};
Physical Curve("outlet") = {2};
Physical Curve("walls") = {1, 3};
Physical Curve("cylinder") = {10:13};
Physical Surface("fluid") = {1, 10:13};
