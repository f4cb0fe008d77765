// The flow over a plate that starts at the origin, in squares cut along their rising diagonals.
DefineConstant[ cells = 100 ]; // per unit of length; a multiple of 5

Point(1) = {-0.2, 0, 0};  Point(2) = {0, 0, 0};    Point(3) = {1.2, 0, 0};
Point(4) = {1.2, 0.8, 0}; Point(5) = {0, 0.8, 0};  Point(6) = {-0.2, 0.8, 0};
For k In {1:6}
  Line(k) = {k, k % 6 + 1};
EndFor
Curve Loop(1) = {1:6};
Plane Surface(1) = {1};

Transfinite Curve{1, 5} = cells / 5 + 1;
Transfinite Curve{2, 4} = cells * 6 / 5 + 1;
Transfinite Curve{3, 6} = cells * 4 / 5 + 1;
Transfinite Surface{1} = {1, 3, 4, 6} Right;

Physical Curve("axis") = {1};
Physical Curve("plate") = {2};
Physical Curve("outflow") = {3};
Physical Curve("stream") = {4, 5, 6};
Physical Surface("gas") = {1};
