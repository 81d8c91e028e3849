// The ring between the radii 1 and 2. Remake its mesh with: gmsh -2 ring.geo
SetFactory("OpenCASCADE");
Circle(1) = {0, 0, 0, 1};
Circle(2) = {0, 0, 0, 2};
Curve Loop(1) = {1};
Curve Loop(2) = {2};
Plane Surface(1) = {2, 1};
Physical Curve("inner") = {1};
Physical Curve("outer") = {2};
Physical Surface("gas") = {1};
Mesh.MeshSizeFromCurvature = 18;
Mesh.MeshSizeMax = 0.7;
Mesh.ElementOrder = 4;
