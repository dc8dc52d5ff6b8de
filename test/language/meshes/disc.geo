// gmsh -2 disc.geo -format msh22 -o disc-2.2.msh
// gmsh -2 disc.geo -format msh41 -save_parametric -o disc-4.1.msh
Point(1) = {0, 0, 0, 1};
Point(2) = {1, 0, 0, 1};
Point(3) = {0, 1, 0, 1};
Point(4) = {-1, 0, 0, 1};
Point(5) = {0, -1, 0, 1};
Circle(1) = {2, 1, 3};
Circle(2) = {3, 1, 4};
Circle(3) = {4, 1, 5};
Circle(4) = {5, 1, 2};
Curve Loop(1) = {1, 2, 3, 4};
Plane Surface(1) = {1};
Physical Point("centre") = {1};
Physical Curve("rim") = {1, 2, 3, 4};
Physical Surface("disc") = {1};
Physical Surface("all of it") = {1};
Mesh.FirstNodeTag = 11;
