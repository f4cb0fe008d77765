// The gas ahead of a cylinder of radius 1, above its axis. The rows thicken away from the wall.
DefineConstant[ around = 41, across = 61, growth = 1.1, quadrilaterals = 1 ];
Point(1) = {0, 0, 0};
Point(2) = {-1, 0, 0}; Point(3) = {0, 1, 0};
Point(4) = {-1.75, 0, 0}; Point(5) = {0, 3.2, 0};
Circle(1) = {2, 1, 3}; Ellipse(2) = {4, 1, 5, 5};
Line(3) = {2, 4}; Line(4) = {3, 5};
Curve Loop(1) = {1, 4, -2, -3}; Plane Surface(1) = {1};
Transfinite Curve{1, 2} = around;
Transfinite Curve{3, 4} = across Using Progression growth;
Transfinite Surface{1} Alternate;
If (quadrilaterals) Recombine Surface{1}; EndIf
Physical Curve("wall") = {1}; Physical Curve("far") = {2}; Physical Curve("axis") = {3}; Physical Curve("exit") = {4};
Physical Surface("gas") = {1};
