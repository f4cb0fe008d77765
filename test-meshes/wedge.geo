// A 10° ramp that starts at the origin.
DefineConstant[ size = 0.02 ];

Point(1) = {-0.25, 0, 0, size};
Point(2) = {0, 0, 0, size};
Point(3) = {1, Tan(Pi / 18), 0, size};
Point(4) = {1, 1, 0, size};
Point(5) = {-0.25, 1, 0, size};
For k In {1:5}
  Line(k) = {k, k % 5 + 1};
EndFor
Curve Loop(1) = {1:5};
Plane Surface(1) = {1};

Physical Curve("floor") = {1};
Physical Curve("wedge") = {2};
Physical Curve("outflow") = {3};
Physical Curve("stream") = {4, 5};
Physical Surface("gas") = {1};

