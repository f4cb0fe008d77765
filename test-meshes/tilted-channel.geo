// A 2 x 1 channel turned by 30 degrees, for slip walls that follow no axis.
c = Cos(Pi / 6);
s = Sin(Pi / 6);
Point(1) = {0, 0, 0, 0.2};
Point(2) = {2 * c, 2 * s, 0, 0.2};
Point(3) = {2 * c - s, 2 * s + c, 0, 0.2};
Point(4) = {-s, c, 0, 0.2};
For k In {1:4}
  Line(k) = {k, k % 4 + 1};
EndFor
Curve Loop(1) = {1:4};
Plane Surface(1) = {1};
Physical Curve("ends") = {2, 4};
Physical Curve("sides") = {1, 3};
Physical Surface("gas") = {1};
