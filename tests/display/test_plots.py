"""What the pictures hold, primitive by primitive, and that they render."""

import itertools

import numpy
import pytest
from matplotlib import colormaps
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.path import Path
from oracle import rings
from sage.all import GF, QQ, RR, Color, NumberField, dumps, loads, oo, plot, polygen, prod, var
from sage.plot.line import Line
from sage.plot.point import Point
from sage.plot.polygon import Polygon

from sage_pararadical import (
    Exists,
    SemialgebraicSet,
    comprehensive_groebner_system,
    parametric_radical,
    parametric_solve,
    real_solve,
    resolve,
)

WHITE = (1, 1, 1)
SIDES = "xmin", "xmax", "ymin", "ymax"


def legend(picture):
    labels = (primitive.options().get("legend_label") for primitive in picture)
    return [label for label in labels if label]


def colours(picture):
    """Return the colour of each entry of the legend."""
    options = (part.options() for part in picture)
    return {o["legend_label"]: tuple(o["rgbcolor"]) for o in options if o.get("legend_label")}


def drawn(picture, kind):
    """Return the colour and the coordinates of each line, area or set of dots, without outlines."""
    parts = {
        tuple(zip(part.xdata, part.ydata)): part.options()
        for part in picture
        if isinstance(part, kind)
    }
    return [
        (WHITE if options.get("linestyle") == "--" else tuple(options["rgbcolor"]), list(dots))
        for dots, options in parts.items()
    ]


def pixels(picture, dpi=100):
    """Return the function that gives the rendered colour at a point of the plane."""
    options = picture._extra_kwds
    figure = picture.matplotlib(**{k: options[k] for k in (*SIDES, "aspect_ratio", "axes")})
    figure.set_dpi(dpi)
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    image = numpy.asarray(canvas.buffer_rgba())[::-1, :, :3] / 255

    def at(u, v):
        column, row = figure.axes[0].transData.transform((u, v))
        return image[int(row), int(column)]

    return at


def test_each_point_has_the_colour_of_its_segment():
    _, a, b, x = rings(11, "a b", "x")
    picture = parametric_radical(x**2 + a * x + b).plot()
    grid = picture[0].xy_data_array
    assert all(grid[v][u] == 1 + ((u * u - 4 * v) % 11 == 0) for u in range(11) for v in range(11))
    assert legend(picture) == [r"0: $a^{2} - 4 b \neq 0$", "1: $a^{2} - 4 b = 0$"]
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
    assert legend(nowhere) == [r"0: $a^{2} + b^{2} + 1 \neq 0$"]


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


def test_the_ticks_of_a_narrow_real_window_are_apart():
    picture = loads(dumps(real_solve("x^2 = a + b", "x").plot(window=(-0.2, 0.2))))
    options = {key: picture._extra_kwds[key] for key in (*SIDES, "ticks", "frame", "aspect_ratio")}
    figure = picture.matplotlib(figsize=4.5, **options)
    figure.draw_without_rendering()
    boxes = [label.get_window_extent() for label in figure.axes[0].get_xticklabels()]
    assert len(boxes) > 2 and all(s.x1 < t.x0 for s, t in zip(boxes, boxes[1:]))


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
    return [picture._extra_kwds[key] for key in SIDES]


def test_the_default_window_shows_the_special_values():
    x, a, b = var("x a b")
    picture = parametric_solve((a - 5) * (a + 10) * x == a - 5, x).plot()
    assert sorted(u for _, dots in drawn(picture, Point) for u, _ in dots) == [-10, 5]
    left, right, low, high = window(real_solve(x**2 + (a - 50) ** 2 + (b + 9) ** 2 == 1, x).plot())
    assert 47 < left < 49 < 51 < right < 53 and low < -10 and high > -8
    assert window(real_solve(x**2 == a, x).plot(xmax=7))[1] == 7


def test_the_default_window_shows_a_strip_between_parallel_lines():
    """The cubic has three roots where ``0 < a - b < 4/27``."""
    x, a, b = var("x a b")
    left, right, low, high = window(real_solve(x**3 - x**2 + a - b, x).plot())
    assert max(right - left, high - low) < 10 * 4 / 27
    assert left - high < 0 and right - low > 4 / 27


def test_all_slices_of_a_small_field_show_and_a_sample_says_so():
    for q, panels in (9, 9), (11, 3):
        _, a, b, c, x = rings(q, "a b c", "x")
        picture = parametric_radical(a * x**2 + b * x + c).plot()
        assert sum(bool(panel._extra_kwds.get("title")) for panel in picture) == panels
        assert ("choose others" in picture._extra_kwds.get("title", "")) == (panels < q)


def test_real_regions_have_the_colours_of_their_counts(tmp_path):
    x, p, q = var("x p q")
    picture = real_solve(x**3 + p * x + q, x).plot(window=(-3, 3))
    entries = colours(picture)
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


def test_labels_are_typeset():
    x, a, b, mu = var("x a b mu_1")
    picture = parametric_solve(x**3 + mu * x + a * b, x).plot(a=QQ((1, 2)))
    assert picture._extra_kwds["axes_labels"] == ["$b$", r"$\mu_{1}$"]
    assert picture._extra_kwds["title"] == r"$a = \frac{1}{2}$"
    assert legend(picture)[0] == r"0: $27 a^{2} b^{2} + 4 \mu_{1}^{3} \neq 0$"
    split = Exists(x, x**2 + a * x + b, count=2)
    assert legend(resolve(split, field=GF(7)).plot()) == [r"0: $a^{2} + 3 b$ is a nonzero square"]
    assert legend(resolve(split, field=GF(8)).plot()) == [
        r"0: $a \neq 0$, $\mathrm{Tr}(b/a^{2}) = 0$"
    ]
    ticks = parametric_radical(GF(4, "t")["a,b"]["x"]("x^2 + a*x + b")).plot()._extra_kwds
    assert ticks["tick_formatter"][1] == ["$0$", "$1$", "$t$", "$t + 1$"]


def test_latex_that_matplotlib_lacks_gives_way_to_plain_text():
    K = NumberField(polygen(QQ) ** 2 - 2, "r", embedding=RR(1.4), latex_name=r"\mymacro")
    picture = real_solve(K["a,b"]["x"]("x^2 - a - b")).plot(a=K.gen())
    assert picture._extra_kwds["title"] == "$a$ = r"
    picture.matplotlib(title=picture._extra_kwds["title"]).draw_without_rendering()


# Machado, Oliveira and Fernandes (2009): linear RGB as seen without red, green or blue cones.
VISIONS = [
    numpy.eye(3),
    [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
]


@pytest.mark.parametrize("n", [1, 4, 6])
def test_a_higher_count_is_darker_for_every_reader(n):
    x, a = var("x a")
    answer = real_solve([prod(x - k for k in range(n)), x < a], x)
    shades = colours(answer.plot())
    assert [int(text.split()[0]) for text in shades] == list(range(n + 1))
    linear = numpy.array([WHITE, *shades.values()]) ** 2.2
    for vision in VISIONS:
        lightness = 116 * numpy.cbrt(linear @ numpy.transpose(vision) @ [0.2126, 0.7152, 0.0722])
        assert max(numpy.diff(lightness)) < -3


def test_a_count_keeps_its_colour_from_slice_to_slice():
    x, a, b, c = var("x a b c")
    answer = real_solve(x**4 + a * x**2 + b * x + c, x)
    few, many = colours(answer.plot(a=1)), colours(answer.plot(a=-2))
    assert len(few) == 3 and few.items() < many.items()


def test_colors_overrides_the_palette():
    x, a, b = var("x a b")
    answer, red, blue = real_solve(a * x**2 + b * x, x), (1, 0, 0), (0, 0, 1)
    plain = list(colours(answer.plot()).values())

    def chosen(colors, answer=answer):
        return list(colours(answer.plot(colors=colors)).values())

    assert chosen(["red", (0, 0, QQ(1)), Color("#ff0000"), "green"]) == [red, blue, red]
    assert chosen({oo: "red", 1: "blue", 7: "green"}) == [blue, plain[1], red]
    assert chosen("tab10") == chosen(colormaps["tab10"]) == list(colormaps["tab10"].colors[:3])
    assert [r == g == b for r, g, b in chosen("gray")] == [True] * 3
    system = parametric_radical(x**2 - a * b, variables=x, field=GF(5))
    assert chosen({1: "red"}, system)[1] == red
    scale = plot(system, colors=["red", "blue"])[0].options()["cmap"]
    assert [tuple(c) for c in scale.colors] == [WHITE, red, blue]
    disc = SemialgebraicSet([a, b], a**2 + b**2 < 1)
    for one in "red", red, ["red"]:
        assert tuple(pixels(disc.plot(colors=one))(0, 0)) == red
    assert legend(real_solve("x^2 = a + colors", "x").plot(colors=1))[0] == "0 solutions"
    for bad, message in ("red", "has 3 colours"), (["rde"] * 3, "no colour"), ({a: red}, "keys"):
        with pytest.raises(ValueError, match=message):
            answer.plot(colors=bad)


def test_the_node_and_the_cusps_of_a_quartic_are_outlined():
    """The node is ``(x^2 - 1)^2``, and the cusps have a triple root at ``±1/sqrt(3)``."""
    x, b, c = var("x b c")
    picture = real_solve(x**4 - 2 * x**2 + b * x + c, x).plot()
    cusp, two = 8 / 27**0.5, colours(picture)["2 solutions"]
    found = sorted((dot, colour) for colour, dots in drawn(picture, Point) for dot in dots)
    assert [colour for _, colour in found] == [two] * 3
    assert numpy.allclose([dot for dot, _ in found], [(-cusp, -1 / 3), (0, 1), (cusp, -1 / 3)])
    at = pixels(picture, 300)
    for (u, v), _ in found:
        beside = [at(u + k / 500, v) for k in range(100)]
        assert numpy.allclose(beside[0], two, atol=0.01)
        assert min(map(max, beside)) < 0.15 and max(map(min, beside)) > 0.95


@pytest.mark.parametrize("dpi", [72, 100, 250])
def test_no_seam_crosses_a_region(dpi):
    """The walls of the cells below the node and the cusps cross this line."""
    x, b, c = var("x b c")
    picture = real_solve(x**4 - 2 * x**2 + b * x + c, x).plot(window=(-3, 3))
    at, two = pixels(picture, dpi), colours(picture)["2 solutions"]
    line = numpy.linspace(-2.8, 2.8, 3000)
    assert numpy.allclose([at(u, -1.5) for u in line], two, atol=0.006)


def test_a_border_shows_whether_it_belongs_to_the_set():
    picture = SemialgebraicSet("a, b", "a^2 + b^2 <= 1, a > 0").plot()
    [cut] = (line for colour, line in drawn(picture, Line) if colour == WHITE)
    arcs = [dot for colour, line in drawn(picture, Line) if colour != WHITE for dot in line]
    assert cut == [(0, -1), (0, 1)] and all(abs(u * u + v * v - 1) < 1e-9 for u, v in arcs) and arcs
    assert drawn(picture, Point) == [(WHITE, [(0, -1)]), (WHITE, [(0, 1)])]
    for text in "a^2 + b^2 <= 1", "a^2 + b^2 > 1", "a*b >= 1":
        assert not drawn(SemialgebraicSet("a, b", text).plot(), Point)
    ray = SemialgebraicSet("a, b", "a = b, a >= 0").plot()
    assert [dots for colour, dots in drawn(ray, Point) if colour != WHITE] == [[(0, 0)]]
