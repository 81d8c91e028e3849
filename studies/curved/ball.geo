// The unit ball as eight tetrahedra, halved `cuts` times. Gmsh moves each new node of the shell onto the sphere.
DefineConstant[ cuts = 0 ];
Point(1) = {0, 0, 0};
Point(2) = {1, 0, 0};
Point(3) = {0, 1, 0};
Point(4) = {0, 0, 1};
For i In {1:3}
  Line(i) = {1, i + 1};
  Circle(i + 3) = {i + 1, 1, i % 3 + 2};
EndFor
For i In {1:3}
  Curve Loop(i) = {i, i + 3, -(i % 3 + 1)};
  Plane Surface(i) = {i};
EndFor
Curve Loop(4) = {4:6};
Surface(4) = {4} In Sphere {1};
Surface Loop(1) = {1:4};
Volume(1) = {1};
For axis In {0:2}
  Symmetry {axis == 0, axis == 1, axis == 2, 0} { Duplicata { Volume{:}; } }
EndFor
Physical Surface("shell") = Abs(CombinedBoundary{ Volume{:}; });
Physical Volume("air") = Volume{:};
Transfinite Curve{:} = 2;
Mesh.MeshSizeMin = 3;
Mesh 3;
For cut In {1:cuts}
  RefineMesh;
EndFor
SetOrder 2;
