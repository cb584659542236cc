"""What the pictures hold, primitive by primitive, and that they render."""

import itertools

import pytest
from matplotlib.path import Path
from oracle import rings
from sage.all import GF, QQ, plot, var
from sage.plot.line import Line
from sage.plot.point import Point
from sage.plot.polygon import Polygon

from sage_pararadical import (
    comprehensive_groebner_system,
    parametric_radical,
    parametric_solve,
    real_solve,
)

WHITE = (1, 1, 1)


def legend(picture):
    labels = (primitive.options().get("legend_label") for primitive in picture)
    return [label.replace("\xa0", " ") for label in labels if label]


def drawn(picture, kind):
    """Return the colour and the coordinates of each line, or of each set of dots."""
    return [
        (tuple(part.options()["rgbcolor"]), list(zip(part.xdata, part.ydata)))
        for part in picture
        if isinstance(part, kind)
    ]


def test_each_point_has_the_colour_of_its_segment():
    _, a, b, x = rings(11, "a b", "x")
    picture = parametric_radical(x**2 + a * x + b).plot()
    grid = picture[0].xy_data_array
    assert all(grid[v][u] == 1 + ((u * u - 4 * v) % 11 == 0) for u in range(11) for v in range(11))
    assert legend(picture) == ["0: a^2 - 4*b ≠ 0", "1: a^2 - 4*b = 0"]
    assert picture[0].get_minmax_data() == dict(xmin=-0.5, xmax=10.5, ymin=-0.5, ymax=10.5)


def test_a_window_of_a_large_field():
    _, a, b, x = rings(32003, "a b", "x")
    system = parametric_radical(x**2 + a * x + b)
    grid = system.plot(window=((-4, 4), (0, 5)))[0].xy_data_array
    assert [list(row) for row in grid] == [
        [1 + (u * u == 4 * v) for u in range(-4, 5)] for v in range(6)
    ]
    [(_, dots)] = drawn(system.plot(xmin=0, xmax=200, ymin=0, ymax=200), Point)
    on_it = {(u, v) for u in range(201) for v in range(201) if (u * u - 4 * v) % 32003 == 0}
    assert set(dots) == on_it


def test_isolated_real_points_are_points():
    _, a, b, x = rings(QQ, "a b", "x")
    picture = parametric_radical(x**2 - a**2 - b**2).plot()
    assert not drawn(picture, Line) and [dots for _, dots in drawn(picture, Point)] == [[(0, 0)]]
    acnode, node = (parametric_radical(x**2 - b**2 + a**2 * (a + k)).plot() for k in (-1, 1))
    assert [dots for _, dots in drawn(acnode, Point)] == [[(0, 0)]] and not drawn(node, Point)
    assert all(u > 0.99 for _, line in drawn(acnode, Line) for u, _ in line)
    nowhere = parametric_radical(x**2 - a**2 - b**2 - 1).plot()
    assert legend(nowhere) == ["0: a^2 + b^2 + 1 ≠ 0"]


def test_a_pole_is_left_out():
    x, a, b = var("x a b")
    picture = parametric_radical(x**2 - a / (b - 1), variables=[x]).plot()
    [line] = (line for colour, line in drawn(picture, Line) if colour == WHITE)
    assert all(abs(v - 1) < 1e-9 for _, v in line) and legend(picture)[-1] == "left out"


def test_long_conditions_give_way_to_the_fibre():
    _, a, b, x, y = rings(QQ, "a b", "x y")
    F = [x * y**3 + x - a, x**2 * y + y - b]
    assert legend(parametric_radical(F).plot(window=(0, 5)))[:2] == [
        "0: 7 solutions",
        "1: 6 solutions",
    ]
    long = comprehensive_groebner_system([((a + b + 1) ** 6 + a) * x**3 - 1, y])
    assert legend(long.plot()) == ["0: 3 solutions with multiplicities", "1: no solution"]


def test_sages_options():
    _, a, b, c, x = rings(QQ, "a b c", "x")
    system = parametric_radical(x**3 + a * x**2 + b * x + c)
    u, v = var("a b")
    for picture in (
        system.plot(c=1, window=((-1, 2), (0, 5)), figsize=(3, 4), title="T"),
        system.plot(c=1, xmin=-1, xmax=2, ymin=0, ymax=5, figsize=(3, 4), title="T"),
        plot(system, (u, -1, 2), (v, 0, 5), c=1, figsize=(3, 4), title="T"),
    ):
        options = picture._extra_kwds
        assert [options[k] for k in ("xmin", "xmax", "ymin", "ymax")] == [-1, 2, 0, 5]
        assert (options["figsize"], options["title"], options["frame"]) == ((3, 4), "T", True)
    figure = system.plot(title="T", figsize=(9, 7)).matplotlib()
    assert list(figure.get_size_inches()) == [9, 7] and figure.texts[0].get_text() == "T"
    for bad, message in ({"figsise": 3}, "unknown parameter"), ({"window": (2, 1)}, "is empty"):
        with pytest.raises(ValueError, match=message):
            system.plot(**bad)


@pytest.mark.parametrize("field", [4, 32003, GF(2**61 - 1), QQ], ids=str)
@pytest.mark.slow
def test_lines_planes_and_slices_render(field, tmp_path):
    _, a, b, c, x = rings(field, "a b c", "x")
    system = parametric_radical(x**3 + a * x**2 + b * x + c)
    for i, picture in enumerate([system.plot(), system.plot(a=1), system.plot({a: 0, "b": 1})]):
        picture.save(str(tmp_path / f"{i}.png"))
        assert (tmp_path / f"{i}.png").stat().st_size > 2000
    with pytest.raises(ValueError, match="free parameters"):
        system.plot(a=0, b=0, c=0)


def test_panels_are_large_and_their_ticks_apart():
    _, a, b, c, x = rings(32003, "a b c", "x")
    figure = parametric_radical(x**2 * a + b * x + c).plot().matplotlib()
    figure.draw_without_rendering()
    for panel in figure.axes[:3]:
        boxes = [label.get_window_extent() for label in panel.get_xticklabels()]
        assert len(boxes) == 3 and all(s.x1 < t.x0 for s, t in zip(boxes, boxes[1:]))
        assert panel.get_window_extent().width > 2.4 * figure.dpi


def test_equations_fix_parameters_and_a_pair_is_a_window():
    a, b, c, x = var("a b c x")
    system = parametric_radical(x**2 - a * b + c, variables=x, field=GF(11))

    def cells(picture):
        return [list(row) for row in picture[0].xy_data_array]

    line = [[1 + (u == v) for u in range(11)] for v in range(11)]
    assert cells(system.plot(b == 1)) == cells(system.plot([(b, 1)])) == line
    assert cells(system.plot([b == 1, c == 2])) == cells(system.plot(b == 1, c == 2)) == [line[2]]
    for picture in system.plot((0, 4), b=1), plot(system, (0, 4), b=1), system.plot(b == 1, (0, 4)):
        assert cells(picture) == [row[:5] for row in line[:5]]
    assert cells(system.plot((0, 4), (1, 2), b=1)) == [row[:5] for row in line[1:3]]
    for relation in b != 1, b == c, b + c == 1:
        with pytest.raises((TypeError, ValueError), match="parameter"):
            system.plot(relation)


def window(picture):
    return [picture._extra_kwds[key] for key in ("xmin", "xmax", "ymin", "ymax")]


def test_the_default_window_shows_the_special_values():
    x, a, b = var("x a b")
    picture = parametric_solve((a - 5) * (a + 10) * x == a - 5, x).plot()
    assert sorted(u for _, dots in drawn(picture, Point) for u, _ in dots) == [-10, 5]
    left, right, low, high = window(real_solve(x**2 + (a - 50) ** 2 + (b + 9) ** 2 == 1, x).plot())
    assert 47 < left < 49 < 51 < right < 53 and low < -10 and high > -8
    assert window(real_solve(x**2 == a, x).plot(xmax=7))[1] == 7


def test_all_slices_of_a_small_field_show_and_a_sample_says_so():
    for q, panels in (9, 9), (11, 3):
        _, a, b, c, x = rings(q, "a b c", "x")
        picture = parametric_radical(a * x**2 + b * x + c).plot()
        assert sum(bool(panel._extra_kwds.get("title")) for panel in picture) == panels
        assert ("choose others" in picture._extra_kwds.get("title", "")) == (panels < q)


def test_real_regions_have_the_colours_of_their_counts(tmp_path):
    x, p, q = var("x p q")
    picture = real_solve(x**3 + p * x + q, x).plot(window=(-3, 3))
    entries = {part.options().get("legend_label"): part.options()["rgbcolor"] for part in picture}
    areas = [(c, Path(dots)) for c, dots in drawn(picture, Polygon) if len(dots) > 3]
    for u, v in itertools.product([-2.5, -1.1, 0.3, 2], repeat=2):
        label = "3 solutions" if 4 * u**3 + 27 * v**2 < 0 else "1 solution"
        assert [c for c, area in areas if area.contains_point((u, v))] == [entries[label]]
    for colour, line in drawn(picture, Line):
        assert colour == entries["2 solutions"]
        assert all(abs(4 * u**3 + 27 * v**2) < 1e-6 for u, v in line)
    isolated = real_solve(x**2 + p**2 + (q - 1) ** 2, x).plot()
    assert [dots for _, dots in drawn(isolated, Point)] == [[(0, 1)]]
    picture.save(str(tmp_path / "regions.png"))


def test_an_oval_that_a_grid_would_miss():
    _, a, b, x = rings(QQ, "a b", "x")
    picture = parametric_radical(x**2 - (a - 1) ** 2 - b**2 + QQ((1, 10**6))).plot(window=(-3, 3))
    dots = [dot for _, line in drawn(picture, Line) for dot in line]
    assert len(dots) > 10 and all(abs((u - 1) ** 2 + v**2 - 1e-6) < 1e-12 for u, v in dots)
