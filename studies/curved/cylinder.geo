// A cylinder of radius 1/2 in a square. Mesh it with: gmsh -2 -order 4 cylinder.geo
SetFactory("OpenCASCADE");
Rectangle(1) = {-1, -1, 0, 2, 2};
Disk(2) = {0, 0, 0, 0.5};
BooleanDifference(3) = {Surface{1}; Delete;}{Surface{2};};
Coherence;
MeshSize{PointsOf{Surface{:};}} = 0.7;
Transfinite Curve{Boundary{Surface{2};}} = 13;

Physical Surface("fluid") = {3};
Physical Surface("cylinder") = {2};
Physical Curve("sides") = {CombinedBoundary{Surface{:};}};
