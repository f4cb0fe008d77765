// A channel that a member closes and opens again, in micrometres. The third axis is time, in microseconds.
SetFactory("OpenCASCADE");
DefineConstant[ size = 0.45, cycle = 1 ]; // cycle = 0 gives the open channel, in space alone

// Half of the member's underside: distance from its axis, and height above its tip.
across[] = {-4, -3.25, -2, -0.25, 0.25, 2, 3.25, 4};
rise[] = {1.5, 0.8, 0.3, 0, 0, 0.3, 0.8, 1.5};
// The gap under the tip at these times.
time[] = {0, 1, 5, 7, 11, 12};
gap[] = {2.5, 2.5, 0, 0, 2.5, 2.5};

For k In {0:5 * cycle}
  first = newp;
  For i In {0:7}
    Point(first + i) = {7.5 + across[i], gap[k] + rise[i], time[k]};
  EndFor
  Point(first + 8) = {11.5, gap[k] + 5, time[k]};
  Point(first + 9) = {3.5, gap[k] + 5, time[k]};
  line = newc;
  For i In {0:9}
    Line(line + i) = {first + i, first + (i + 1) % 10};
  EndFor
  outline[k] = newll;
  Curve Loop(outline[k]) = {line:line + 9};
EndFor

e = 1e-4;
If (cycle)
  Ruled ThruSections(1) = {outline[]};
  Box(2) = {0, 0, 0, 15, 4, 12};
  BooleanDifference(3) = { Volume{2}; Delete; }{ Volume{1}; Delete; };
  left[] = Surface In BoundingBox{-e, -e, -e, e, 5, 13};
  right[] = Surface In BoundingBox{15 - e, -e, -e, 16, 5, 13};
  bottom[] = Surface In BoundingBox{-e, -e, -e, 16, e, 13};
  top[] = Surface In BoundingBox{-e, 4 - e, -e, 16, 4 + e, 13};
  member[] = Surface{:};
  member[] -= {left[], right[], bottom[], top[]};
  member[] -= Surface In BoundingBox{-e, -e, -e, 16, 5, e};
  member[] -= Surface In BoundingBox{-e, -e, 12 - e, 16, 5, 13};
  Physical Surface("left") = {left[]};
  Physical Surface("right") = {right[]};
  Physical Surface("bottom") = {bottom[]};
  Physical Surface("top") = {top[]};
  Physical Surface("member") = {member[]};
  Physical Volume("gas") = {3};
Else
  Plane Surface(1) = {outline[0]};
  Rectangle(2) = {0, 0, 0, 15, 4};
  BooleanDifference(3) = { Surface{2}; Delete; }{ Surface{1}; Delete; };
  Physical Curve("left") = Curve In BoundingBox{-e, -e, -e, e, 5, e};
  Physical Curve("right") = Curve In BoundingBox{15 - e, -e, -e, 16, 5, e};
  Physical Curve("bottom") = Curve In BoundingBox{-e, -e, -e, 16, e, e};
  Physical Curve("top") = Curve In BoundingBox{-e, 4 - e, -e, 16, 4 + e, e};
  Physical Curve("member") = Curve In BoundingBox{3, 1, -e, 12, 5, e};
  Physical Surface("gas") = {3};
EndIf

Mesh.MeshSizeMax = size;
Mesh.MeshSizeExtendFromBoundary = 0;
