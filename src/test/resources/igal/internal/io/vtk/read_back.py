"""Reads a file with VTK's own reader and prints the value of each Python expression given after its name.

Expressions see x, y, z, every point and cell array by name, `size` (the signed measure of each cell) and NumPy as np.
"""

import sys
from typing import Any

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLGenericDataObjectReader


def main(path: str, expressions: list[str]) -> None:
    reader = vtkXMLGenericDataObjectReader()
    reader.SetFileName(path)
    sizes = vtkCellSizeFilter()
    reader.Update()
    sizes.SetInputData(reader.GetOutput())
    sizes.Update()
    grid = sizes.GetOutput()
    names: dict[str, Any] = {"np": np}
    for data in (grid.GetPointData(), grid.GetCellData()):
        for index in range(data.GetNumberOfArrays()):
            names[data.GetArrayName(index)] = vtk_to_numpy(data.GetArray(index))
    names["x"], names["y"], names["z"] = vtk_to_numpy(grid.GetPoints().GetData()).T
    names["size"] = names["Length"] + names["Area"] + names["Volume"]
    for expression in expressions:
        print(float(eval(expression, names)))


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:])
