// Half of a plane tank, 40 by 60, with a rounded mouth that is 10 wide at its narrowest.
DefineConstant[ h = 1.5 ];
Point(1) = {10, 0, 0, h}; Point(2) = {10, 5, 0, h}; Point(3) = {10, 15, 0}; Point(4) = {0, 15, 0, 2 * h};
Point(5) = {0, 30, 0, 4 * h}; Point(6) = {-40, 30, 0, 4 * h}; Point(7) = {-40, 0, 0, 4 * h};
Line(1) = {1, 2}; Circle(2) = {2, 3, 4}; Line(3) = {4, 5}; Line(4) = {5, 6}; Line(5) = {6, 7}; Line(6) = {7, 1};
Curve Loop(1) = {1:6}; Plane Surface(1) = {1};
Physical Curve("mouth") = {1};
Physical Surface("gas") = {1};
