"""Reads a data file with the library named first, and prints what it found as JSON."""

import json
import sys


def with_numpy(path):
    import numpy

    if path.endswith(".csv"):
        table = numpy.atleast_1d(numpy.genfromtxt(path, delimiter=",", names=True, encoding="utf-8"))
        return {name: table[name].tolist() for name in table.dtype.names}
    with numpy.load(path) as archive:
        return {name: archive[name].tolist() for name in archive.files}


def with_meshio(path):
    import meshio

    mesh = meshio.read(path)
    return {
        "points": mesh.points.tolist(),
        "triangles": [cell for block in mesh.cells if block.type == "triangle" for cell in block.data.tolist()],
        "fields": {name: values.ravel().tolist() for name, values in mesh.point_data.items()},
    }


def with_vtk(path):
    from vtkmodules.vtkIOLegacy import vtkDataSetReader

    reader = vtkDataSetReader()
    reader.SetFileName(path)
    reader.Update()
    data = reader.GetOutput()
    nodes = range(data.GetNumberOfPoints())
    cells = [k for k in range(data.GetNumberOfCells()) if data.GetCellType(k) == 5]
    arrays = [data.GetPointData().GetArray(k) for k in range(data.GetPointData().GetNumberOfArrays())]
    return {
        "points": [data.GetPoint(node) for node in nodes],
        "triangles": [[data.GetCell(k).GetPointId(corner) for corner in range(3)] for k in cells],
        "fields": {array.GetName(): [array.GetValue(node) for node in nodes] for array in arrays},
    }


read = {"numpy": with_numpy, "meshio": with_meshio, "vtkmodules": with_vtk}[sys.argv[1]]
print(json.dumps([read(path) for path in sys.argv[2:]]))
