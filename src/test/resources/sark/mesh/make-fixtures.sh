#!/bin/sh
# Saves the geometries of this folder in each of Gmsh's flavours. The committed files come from Gmsh 4.8.4.
set -eu
cd "$(dirname "$0")"
for geometry in rod:1 plate:2 block:3; do
    name=${geometry%:*}
    for version in 22 41; do
        save() {
            flavour=$1
            shift
            gmsh "-${geometry#*:}" "$name.geo" -v 2 -format "msh$version" "$@" -o "$name-$version$flavour.msh"
        }
        save ""
        save -bin-parametric -bin -save_parametric
        if [ "$name" = plate ]; then
            save -bin -bin
            save -parametric -save_parametric
            save -all -save_all
            save -bin-all -bin -save_all
        fi
    done
done
gmsh -2 plate.geo -v 2 -string "Mesh.RecombineAll = 1;" -format msh22 -bin -o quadrilaterals.msh
gmsh -2 plate.geo -v 2 -part 2 -o partitioned.msh
for order in 2 3 4; do
    gmsh -3 octant.geo -v 2 -order $order -o octant$order-41.msh
    gmsh -3 octant.geo -v 2 -order $order -format msh22 -bin -o octant$order-22-bin.msh
    gmsh -3 octant.geo -v 2 -order $order -setnumber round 0 -format msh22 -o corner$order-22.msh
    gmsh -2 bearing.geo -v 2 -order $order -format msh22 -o bearing$order-22.msh
done
gmsh -2 bearing.geo -v 2 -order 3 -bin -save_parametric -o bearing3-41-bin-parametric.msh
gmsh -2 bearing.geo -v 2 -o bearing1-bad.msh
gmsh -2 bearing.geo -v 2 -order 2 -setnumber gap -0.01 -o bearing-tight-bad.msh
gmsh -2 bearing.geo -v 2 -order 3 -string "Mesh.SecondOrderIncomplete = 1;" -o bearing-incomplete-bad.msh
gmsh -3 octant.geo -v 2 -order 5 -setnumber round 0 -o corner5-bad.msh
gmsh -2 plate.geo -v 2 -order 4 -format msh41 -bin -o plate4-41-bin.msh
