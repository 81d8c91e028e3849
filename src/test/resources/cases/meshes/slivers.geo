// A ball as Gmsh meshes it by default, with some flat tetrahedra.
//   gmsh -3 -order 2 -bin -format msh22 slivers.geo
SetFactory("OpenCASCADE");
Sphere(1) = {0, 0, 0, 1};
Physical Surface("shell") = {1};
Physical Volume("air") = {1};
Mesh.MeshSizeMin = 0.3;
Mesh.MeshSizeMax = 0.3;
