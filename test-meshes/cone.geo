// The gas round a cone of length 1 and half-angle 15 degrees, as half of a plane through its axis. The cells grow with the distance from its tip.
DefineConstant[ size = 0.011 ];

xs() = {0, 1, 1, -0.1, -0.1};
ys() = {0, Tan(Pi / 12), 0.9, 0.12, 0};
For k In {0:4}
  Point(k + 1) = {xs(k), ys(k), 0, size * (0.5 + 0.9 * Hypot(xs(k), ys(k)))};
EndFor
For k In {1:5}
  Line(k) = {k, k % 5 + 1};
EndFor
Curve Loop(1) = {1:5};
Plane Surface(1) = {1};

Physical Curve("cone") = {1};
Physical Curve("outlet") = {2};
Physical Curve("far") = {3, 4};
Physical Surface("gas") = {1};
