// An eighth of the unit ball or, with round = 0, the tetrahedron of its corners.
DefineConstant[ round = 1 ];
Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {0, 1, 0}; Point(4) = {0, 0, 1};
For i In {1:3}
  Line(i) = {1, i + 1};
  If (round)
    Circle(i + 3) = {i + 1, 1, i % 3 + 2};
  Else
    Line(i + 3) = {i + 1, i % 3 + 2};
  EndIf
EndFor
For i In {1:3}
  Curve Loop(i) = {i, i + 3, -(i % 3 + 1)};
  Plane Surface(i) = {i};
EndFor
Curve Loop(4) = {4:6};
If (round)
  Surface(4) = {4} In Sphere {1};
Else
  Plane Surface(4) = {4};
EndIf
Surface Loop(1) = {1:4};
Volume(1) = {1};
Transfinite Curve{1:3} = 2;
Transfinite Curve{4:6} = 3;
Physical Volume("inside") = {1};
