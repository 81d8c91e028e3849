#!/bin/sh
# Remakes the meshes of the disk, the polygons, the ball and the horn. The committed files come from Gmsh 4.8.4.
set -eu
cd "$(dirname "$0")"
for level in 0 1 2 3; do
    gmsh disk.geo -v 2 -setnumber cuts $level -setnumber order 4 -save -o disk-$level.msh
    gmsh disk.geo -v 2 -setnumber cuts $level -setnumber order 1 -save -o polygon-$level.msh
    gmsh ball.geo -v 2 -setnumber cuts $level -save -o ball-$level.msh
done
gmsh -3 horn.geo -v 2 -o horn.msh
