"""Renders the README's picture: xvfb-run pvpython docs/render-demo.py vortex-ring.out/results.xdmf OUT.png"""

import sys

from paraview import simple as pv


def mirrored(source: object, *planes: str) -> object:
    for plane in planes:
        source = pv.Reflect(Input=source, Plane=plane)
    return source


def main(results: str, picture: str) -> None:
    flow = pv.OpenDataFile(results)
    view = pv.CreateRenderView(ViewSize=[1100, 620], OrientationAxesVisibility=0)
    view.UseColorPaletteForBackground = 0
    view.Background = [0, 0, 0.016]

    plane = pv.Slice(Input=flow)
    plane.SliceType.Origin, plane.SliceType.Normal = [0, 0, 1e-9], [0, 0, 1]
    shown = pv.Show(mirrored(plane, "Y"), view, Ambient=1, Diffuse=0)
    pv.ColorBy(shown, ("POINTS", "T"))
    colours = pv.GetColorTransferFunction("T")
    colours.ApplyPreset("Inferno (matplotlib)", True)
    colours.RescaleTransferFunction(300, 450)
    legend = pv.GetScalarBar(colours, view)
    legend.Title, legend.ComponentTitle, legend.RangeLabelFormat = "T (K)", "", "%.0f"
    legend.TitleColor = legend.LabelColor = [1, 1, 1]

    core = pv.Contour(Input=flow, ContourBy=["POINTS", "T"], Isosurfaces=[345])
    ring = pv.Show(mirrored(core, "Y"), view, DiffuseColor=[0.6, 0.85, 1], Opacity=0.3)
    ring.ColorArrayName = ["POINTS", ""]

    scene = pv.GetAnimationScene()
    scene.UpdateAnimationUsingDataTimeSteps()
    scene.AnimationTime = flow.TimestepValues[-3]
    pv.Render(view)
    view.CameraFocalPoint, view.CameraViewUp = [2.6e-4, 0, 0], [0, 1, 0]
    view.CameraPosition = [-1.5e-4, 1.5e-4, 8.5e-4]
    pv.SaveScreenshot(picture, view)


if __name__ == "__main__":
    main(*sys.argv[1:])
