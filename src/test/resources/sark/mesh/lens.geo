// A quarter of a disk in two materials, and in 3D an eighth of a ball. Small curved meshes for the fuzzer:
//   gmsh -2 -order 2 -format msh22 lens.geo -o lens-22.msh
//   gmsh -2 -order 4 -bin lens.geo -o lens-41-bin.msh
//   gmsh -3 -order 3 -setnumber solid 1 lens.geo -o lens-41-solid.msh
SetFactory("OpenCASCADE");
DefineConstant[solid = 0];
Mesh.MeshSizeMin = 2;
Mesh.MinimumCirclePoints = 3;
If (solid)
  Sphere(1) = {0, 0, 0, 1, 0, Pi/2, Pi/2};
  Physical Volume("glass") = {1};
Else
  Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {0.6, 0.8, 0}; Point(4) = {0, 1, 0};
  Line(1) = {1, 2}; Line(2) = {1, 3}; Line(3) = {1, 4}; Circle(4) = {2, 1, 3}; Circle(5) = {3, 1, 4};
  Curve Loop(1) = {1, 4, -2}; Curve Loop(2) = {2, 5, -3};
  Plane Surface(1) = {1}; Plane Surface(2) = {2};
  Physical Surface("glass") = {1}; Physical Surface("air") = {2}; Physical Curve("rim") = {4, 5};
EndIf
