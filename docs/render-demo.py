"""Renders the picture of bodies.md: xvfb-run pvpython docs/render-demo.py poppet.out/results.xdmf OUT.png"""

import sys

from paraview import simple as pv

TIMES = (0.8e-3, 3e-3, 5.2e-3)
SPACING = 0.034  # m, from one copy to the next
FASTEST = 45  # m/s


def show(results: str, time: float, shift: float, view: object) -> None:
    """The half of the gas behind the axis at one time, with its speed on the cut."""
    flow = pv.ForceTime(Input=pv.OpenDataFile(results), ForcedTime=time)
    half = pv.Clip(Input=flow)
    half.ClipType.Origin, half.ClipType.Normal = [0, 0, 1e-6], [0, 0, 1]
    walls = pv.Show(half, view, Position=[shift, 0, 0], DiffuseColor=[0.85, 0.85, 0.85])
    walls.ColorArrayName = ["POINTS", ""]
    cut = pv.Slice(Input=flow)
    cut.SliceType.Origin, cut.SliceType.Normal = [0, 0, 2e-5], [0, 0, 1]
    shown = pv.Show(cut, view, Position=[shift, 0, 0], Ambient=1, Diffuse=0)
    pv.ColorBy(shown, ("POINTS", "u", "Magnitude"))


def main(results: str, picture: str) -> None:
    view = pv.CreateRenderView(ViewSize=[1300, 430], OrientationAxesVisibility=0)
    view.UseColorPaletteForBackground = 0
    view.Background = [1, 1, 1]
    for place, time in enumerate(TIMES):
        show(results, time, (place - 1) * SPACING, view)
    colours = pv.GetColorTransferFunction("u")
    colours.ApplyPreset("Viridis (matplotlib)", True)
    colours.RescaleTransferFunction(0, FASTEST)
    legend = pv.GetScalarBar(colours, view)
    legend.Title, legend.ComponentTitle, legend.RangeLabelFormat = "speed (m/s) at 0.8, 3 and 5.2 ms", "", "%.0f"
    legend.TitleColor = legend.LabelColor = [0, 0, 0]
    legend.Orientation, legend.WindowLocation = "Horizontal", "Lower Center"
    pv.Render(view)
    view.CameraParallelProjection, view.CameraParallelScale = 1, 0.0175
    view.CameraFocalPoint, view.CameraViewUp = [0.005, -0.003, 0], [0, 1, 0]
    view.CameraPosition = [-0.015, 0.012, 0.1]
    pv.SaveScreenshot(picture, view)


if __name__ == "__main__":
    main(*sys.argv[1:])
