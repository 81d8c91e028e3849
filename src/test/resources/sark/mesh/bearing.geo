// A unit disk in a ring, with a gap that is thinner than the bulge of their sides.
DefineConstant[ gap = 0.01 ];
SetFactory("OpenCASCADE");
Circle(1) = {0, 0, 0, 1};
Circle(2) = {0, 0, 0, 1 + gap};
Circle(3) = {0, 0, 0, 2};
For i In {1:3}
  Curve Loop(i) = {i};
EndFor
Plane Surface(1) = {1};
Plane Surface(2) = {3, 2};
Transfinite Curve{1} = 9;
Transfinite Curve{2, 3} = 10;
Mesh.MeshSizeMin = 2;
Physical Surface("shaft") = {1};
Physical Surface("ring") = {2};
