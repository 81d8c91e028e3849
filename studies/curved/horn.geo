// A horn along x, whose radius flares from 0.4 at the throat to 1 at the mouth along a circular arc.
SetFactory("OpenCASCADE");
Point(1) = {0, 0, 0};
Point(2) = {2, 0, 0};
Point(3) = {2, 1, 0};
Point(4) = {0, 0.4, 0};
Point(5) = {0, 0.4 + (2^2 + 0.6^2)/(2*0.6), 0};
Line(1) = {1, 2};
Line(2) = {2, 3};
Circle(3) = {3, 5, 4};
Line(4) = {4, 1};
Curve Loop(1) = {1:4};
Plane Surface(1) = {1};
Extrude {{1, 0, 0}, {0, 0, 0}, 2*Pi} { Surface{1}; }
Delete { Surface{1}; }
Physical Surface("walls") = Abs(Boundary{ Volume{1}; });
Physical Volume("air") = {1};
Mesh.MeshSizeMin = 0.45;
Mesh.MeshSizeMax = 0.45;
Mesh.ElementOrder = 2;
Mesh.HighOrderOptimize = 2;
