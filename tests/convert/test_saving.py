"""Saved objects open whole: across processes, and from every format there has been."""

import pickle
import pickletools
import subprocess
import sys

import pytest
from sage.all import dumps, load, loads, save
from saved_examples import FIXTURES, examples

import sage_pararadical as pr
from sage_pararadical.saved import FORMAT, restore


@pytest.fixture(scope="module")
def objects():
    return examples()


def test_round_trips(objects):
    for item in objects.values():
        again = loads(dumps(item))
        assert type(again) is type(item) and str(again) == str(item)
        assert isinstance(item, Exception) or again == item
        if isinstance(item, (pr.CGS, pr.ParametricRadicalSystem)):
            assert again.ring() is item.ring()


def test_across_processes(objects, tmp_path):
    path = str(tmp_path / "all.sobj")
    save(objects, path)
    code = f"from sage.all import load; print([str(v) for v in load({path!r}).values()])"
    printed = subprocess.check_output([sys.executable, "-c", code], text=True)
    assert printed.strip() == str([str(v) for v in objects.values()])


def test_the_saved_form_names_one_function_and_no_class(objects):
    # Importing dask makes all exceptions pickle with their tracebacks.
    # Relations and values hold Sage's own expressions.
    data = pickle.dumps(
        [
            v
            for v in objects.values()
            if not isinstance(v, (Exception, dict)) and v is not objects["relations"]
        ],
        2,
    )
    names = {argument for op, argument, _ in pickletools.genops(data) if op.name == "GLOBAL"}
    assert names == {"sage_pararadical.saved restore"}


@pytest.mark.parametrize(
    "version", [1, *(pytest.param(k, marks=pytest.mark.slow) for k in range(2, FORMAT)), FORMAT]
)
def test_every_format_opens_whole(version, objects):
    saved = load(str(FIXTURES / f"format-{version}.sobj"))
    assert {name: type(v) for name, v in saved.items()}.items() <= {
        name: type(v) for name, v in objects.items()
    }.items()
    for name, item in saved.items():
        if isinstance(item, (pr.CGS, pr.ParametricRadicalSystem)):
            assert item.ring() is objects[name].ring() and item.domain() == objects[name].domain()
            assert item.verify(samples=1)
        if isinstance(item, pr.Resolution):
            assert item == objects[name] and item.verify(samples=1)
    a, b, c = saved["locus"].ring().gens()
    assert saved["locus"] == pr.LocallyClosedSet(a.parent(), [b], [a * c])
    assert saved["time limit"].segments == saved["paper"][:1]
    assert saved["segment"] == saved["paper"][1] and saved["empty set"].is_empty()
    if version >= 4:
        assert saved["complement"] == objects["complement"] == saved["on pieces"].domain()
        assert "complement of" in str(saved["complement"]) and "points" in saved["summary"]
    if version >= 5:
        assert str(saved["solved"]).startswith("Solutions") and not saved["solved"].solutions(a=-1)
    if version >= 6:
        assert "[x + b^(1/2)]" in str(saved["root"]) and saved["roots"] == objects["roots"]
        assert "4*a^3 + 27*b^2" in str(saved["large prime"])
    if version >= 7:
        assert "theta = cos(1/7*pi)" in str(saved["constant"])
        assert "too long" in str(saved["sampled cover"])
    if version >= 9:
        assert saved["hidden"].solutions(a=2)[0]["y"] == 2 and not saved["hidden"].solutions(a=0)
    if version >= 10:
        assert "x = " in str(saved["solved case"]) and saved["branches"] == objects["branches"]
        assert str(saved["sympy"][0].formulas()) == "[{u: 1/k_{1}}]"
    if version >= 11:
        assert saved["real"] == objects["real"] and [1] in saved["real set"]
        assert saved["open regions"].count((-3, 2)) == 2 and saved["real"].verify(samples=1)
    if version >= 12:
        assert len(saved["poles"].formulas()) == 2 and "[" in str(saved["poles"])
        [(c,)] = saved["close roots"].points()
        assert (c,) in pr.SemialgebraicSet("a", "a > 10^17")
    if version >= 13:
        assert pr.SemialgebraicSet("a", saved["relations"]) == pr.SemialgebraicSet("a", "a^2 > 1")
        assert str(saved["values"]["u"]) == "1/k"
    assert saved["verification"].points_checked() == 27


def test_a_region_keeps_its_form(objects):
    """Conditions that have escaped a Gröbner basis must not meet one because they were saved."""

    def forms(system):
        data = system.__reduce__()[1][0]
        return [s["locus"]["form"] for s in data["segments"]], [
            r["form"] for r in data["remainder"]
        ]

    for system in objects, loads(dumps(objects)), load(str(FIXTURES / "format-8.sobj")):
        assert forms(system["generic"]) == (["TIDY"], ["UNSOLVED"] * 2)
    assert forms(load(str(FIXTURES / "format-7.sobj"))["generic"]) == (["GIVEN"], ["GIVEN"] * 2)


def test_a_later_format_asks_for_an_upgrade():
    with pytest.raises(ValueError, match="upgrade"):
        restore({"format": FORMAT + 1})


def test_relations_and_values_name_no_class_of_ours(objects):
    data = pickle.dumps([objects["relations"], objects["values"]], 2)
    names = {argument for op, argument, _ in pickletools.genops(data) if op.name == "GLOBAL"}
    assert {name for name in names if "pararadical" in name} == {"sage_pararadical.saved restore"}


@pytest.mark.parametrize(
    "release",
    [*(pytest.param(r, marks=pytest.mark.slow) for r in ("21d3450", "5023323")), "e931e4c"],
)
def test_files_that_name_a_module_which_has_moved(release):
    """Each release saved its public names, an error, and what it had of solved forms and plots."""
    code = f"""
from sage.all import load
saved = load({str(FIXTURES / f"names-{release}.sobj")!r})
import sage_pararadical as pr
assert len(saved["names"]) > 10
assert all(item is getattr(pr, name) for name, item in saved["names"].items())
assert "overflow" in str(saved["error"]) and len(saved["plot"])
assert {release == "21d3450"} or str(saved["solved"][0]["x"]) == "1/a"
"""
    subprocess.run([sys.executable, "-c", code], check=True)
