"""Elevations and plans: to scale, marked as the schedule is, and with no label over another."""

import itertools
import math

import pytest
from matplotlib.figure import Figure

from dashpot.core.units import SI, US
from dashpot.model import (
    Building,
    FundamentalMode,
    MomentFrame,
    Position,
    Section,
    ShearFrame,
    Storey,
)
from dashpot_reports import drawings
from dashpot_reports.drawings._sheets import views
from dashpot_reports.framework import plots
from tests.reports.support import HOSTILE, Page

MEMBER = Section(area=0.01, inertia=1e-4)
FRAME = MomentFrame(name="A", bays=(6, 8), elastic_modulus=2e11, columns=MEMBER, beams=MEMBER)


def storeys(count, **plan):
    return [Storey(height=3.048, mass=1e5, **plan)] * count


def tower(count, positions):
    frames = [
        ShearFrame(name=f"{along}{index}", direction=along, position=position, stiffness=1e9)
        for along in "xy"
        for index, position in enumerate(positions)
    ]
    floors = storeys(count, mass_centre=(10, 12), radius_of_gyration=10)
    return Building(storeys=floors, frames=frames)


def ends(building, *dampers):
    frame = building.frames[0] if building.frames else None
    return drawings.draw_elevation(Figure().add_subplot(), building, frame, dampers).ends


def test_a_bay_damper_runs_from_bottom_left_to_top_right():
    found = ends(Building(storeys=storeys(2), frames=[FRAME]), Position(storey=2, bay=2))
    assert [*found[0][0], *found[0][1]] == pytest.approx([6, 3.048, 14, 6.096])


@pytest.mark.parametrize("placement", ["inter_storey", "fixed_point"])
@pytest.mark.parametrize("frames", [[], [FRAME], [ShearFrame(name="A", stiffness=1e7)]])
def test_a_damper_is_drawn_at_its_true_angle_within_its_storey(frames, placement):
    angles = [0, 10, 17, 30, 60, 85]
    building = Building(
        storeys=storeys(6), frames=frames, fundamental_mode=FundamentalMode(period=1)
    )
    dampers = [
        Position(storey=storey, angle_deg=angle, placement=placement)
        for storey, angle in enumerate(angles, start=1)
    ]
    for index, ((x0, y0), (x1, y1)) in ends(building, *dampers).items():
        assert math.degrees(math.atan2(abs(y1 - y0), x1 - x0)) == pytest.approx(angles[index])
        assert index - 1e-9 <= min(y0, y1) / 3.048 <= max(y0, y1) / 3.048 <= index + 1 + 1e-9


def test_marks_counts_and_dimensions_are_written_and_a_name_stays_text():
    frame = MomentFrame(**vars(FRAME) | {"name": HOSTILE})
    dampers = [Position(storey=1, bay=1, count=2), Position(storey=2, bay=2)]
    building = Building(storeys=storeys(2), frames=[frame])
    (figure,) = drawings.sections(building, dampers, ["D2", "D1"], units=US)
    drawn = Page(figure.svg).drawn
    assert {"2×D2", "D1", "0 ft", "10", "20", "19.69", "26.25"} <= set(drawn)
    assert any(HOSTILE in text for text in drawn)


def test_only_frames_that_look_alike_are_drawn_as_one():
    building = tower(2, (0, 10, 20))
    dampers = [Position(frame=name, storey=1) for name in ("x0", "x1", "x2", "y0")]
    shown, left_out = views(building, dampers, ["D1", "D2", "D1", "D1"])
    assert [[frame.name for frame in view.frames] for view in shown] == [
        ["x0", "x2"],
        ["x1"],
        ["y0"],
    ]
    assert [frame.name for frame in left_out] == ["y1", "y2"]


@pytest.mark.parametrize(("count", "positions"), [(1, (0, 0.2, 0.4, 16, 23, 24)), (60, (0, 24))])
def test_no_label_lies_over_another_or_off_the_sheet(count, positions, monkeypatch):
    sheets = []

    def measure(draw, inches, _):
        draw(canvas := Figure(figsize=inches))
        texts = [text for axes in canvas.axes for text in axes.texts if text.get_text()]
        sheets.append((canvas.bbox, [text.get_window_extent() for text in texts]))
        assert inches[0] <= plots.WIDTH + 1e-9
        assert inches[1] <= 9.2  # A4, less margins and a caption
        return ""

    monkeypatch.setattr(plots, "svg_of", measure)
    building = tower(count, positions)
    dampers = [
        Position(frame=frame.name, storey=storey, count=2)
        for frame in building.frames[::3]
        for storey in range(1, count + 1)
    ]
    marks = [f"D{index + 1}" for index in range(len(dampers))]
    drawings.sections(building, dampers, marks, direction="y", units=SI)
    assert sum(len(boxes) for _, boxes in sheets) > len(dampers)
    for sheet, boxes in sheets:
        assert all(sheet.contains(*box.p0) and sheet.contains(*box.p1) for box in boxes)
        corners = [box.extents.tolist() for box in boxes]
        for a, b in itertools.combinations(corners, 2):
            assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1]
