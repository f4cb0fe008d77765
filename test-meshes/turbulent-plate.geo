// A plate of 2 m behind a run-up of 1/3 m, under 1 m of fluid. "first" is the height of the cells on the plate.
DefineConstant[ first = 2e-6, growth = 1.2, along = 80 ];
Point(1) = {-1/3, 0, 0}; Point(2) = {0, 0, 0}; Point(3) = {2, 0, 0};
Point(4) = {2, 1, 0}; Point(5) = {0, 1, 0}; Point(6) = {-1/3, 1, 0};
Line(1) = {2, 1}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {5, 4}; Line(5) = {5, 6}; Line(6) = {1, 6}; Line(7) = {2, 5};
Curve Loop(1) = {-1, 7, 5, -6}; Plane Surface(1) = {1};
Curve Loop(2) = {2, 3, -4, -7}; Plane Surface(2) = {2};
Transfinite Curve{3, 6, 7} = 1 + Round(Log(1 + (growth - 1) / first) / Log(growth)) Using Progression growth;
Transfinite Curve{2, 4} = along + 1 Using Progression 50^(1 / along);
Transfinite Curve{1, 5} = along / 4 + 1 Using Progression 40^(4 / along);
Transfinite Surface{1, 2}; Recombine Surface{1, 2};
Physical Curve("inlet") = {6}; Physical Curve("outlet") = {3, 4, 5}; Physical Curve("run_up") = {1}; Physical Curve("plate") = {2};
Physical Surface("fluid") = {1, 2};
