// The unit disk, with the cells halved `cuts` times. Gmsh moves each new node of the rim onto the circle.
DefineConstant[ cuts = 0, order = 4 ];
SetFactory("OpenCASCADE");
Disk(1) = {0, 0, 0, 1};
Physical Curve("rim") = {1};
Physical Surface("air") = {1};
Mesh.MeshSizeMin = 0.8;
Mesh.MeshSizeMax = 0.8;
Mesh 2;
For cut In {1:cuts}
  RefineMesh;
EndFor
SetOrder order;
