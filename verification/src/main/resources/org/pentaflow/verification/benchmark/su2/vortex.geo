// A square of side 10 in unstructured triangles, whose opposite sides match.
DefineConstant[ size = 0.2 ];
For k In {0:3}
  Point(k + 1) = {k == 1 || k == 2 ? 5 : -5, k < 2 ? -5 : 5, 0, size};
EndFor
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {4, 3}; Line(4) = {1, 4};
Curve Loop(1) = {1, 2, -3, -4};
Plane Surface(1) = {1};
Periodic Curve{2} = {4} Translate{10, 0, 0};
Periodic Curve{3} = {1} Translate{0, 10, 0};
Physical Curve("ymin") = {1};
Physical Curve("xmax") = {2};
Physical Curve("ymax") = {3};
Physical Curve("xmin") = {4};
Physical Surface("gas") = {1};
