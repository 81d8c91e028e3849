// The ring between two circular walls, with elements of order 4.
//   gmsh -2 -order 4 ring.geo -o ring.msh
SetFactory("OpenCASCADE");
Disk(1) = {0, 0, 0, 2};
Disk(2) = {0, 0, 0, 1};
BooleanDifference(3) = {Surface{1}; Delete;}{Surface{2}; Delete;};
Mesh.MeshSizeMin = 0.55;
Mesh.MeshSizeMax = 0.55;
Physical Curve("walls") = Abs(Boundary{Surface{3};});
Physical Surface("gas") = {3};
