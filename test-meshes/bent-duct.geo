// A duct of width 1 that widens by a step, and then turns left by an angle. Both may be 0.
DefineConstant[ h = 0.15, step = 0.5, angle = 1, radius = 2 ];
s = Sin(angle); c = Cos(angle); outer = radius + 1 + step;
Point(1) = {-2, 0, 0, h}; Point(2) = {-2, 1, 0, h}; Point(3) = {6, 1, 0, h};
Point(4) = {6, 1 + radius, 0, h};
Point(5) = {6 + radius * s, 1 + radius - radius * c, 0, h};
Point(6) = {6 + radius * s + 5 * c, 1 + radius - radius * c + 5 * s, 0, h};
Point(7) = {6 + outer * s + 5 * c, 1 + radius - outer * c + 5 * s, 0, h};
Point(8) = {6 + outer * s, 1 + radius - outer * c, 0, h};
Point(9) = {6, -step, 0, h}; Point(10) = {0, -step, 0, h}; Point(11) = {0, 0, 0, h};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(4) = {5, 6}; Line(5) = {6, 7}; Line(6) = {7, 8}; Line(8) = {9, 10}; Line(10) = {11, 1};
Geometry.AutoCoherence = 0;
sides[] = {1, 2, 4, 5, 6, 8, 10};
If (angle > 0) Circle(3) = {3, 4, 5}; Circle(7) = {8, 4, 9}; sides[] += {3, 7}; EndIf
If (step > 0) Line(9) = {10, 11}; sides[] += {9}; EndIf
Coherence;
Curve Loop(1) = {sides[]}; Plane Surface(1) = {1};
Physical Curve("inlet") = {1}; Physical Curve("outlet") = {5};
Physical Surface("fluid") = {1};
