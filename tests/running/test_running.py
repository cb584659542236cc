"""Interrupts, time limits, progress, executors and memory."""

import gc
import itertools
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import nullcontext, suppress
from functools import partial

import psutil
import pytest
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from families import finite_family
from oracle import all_points, rings
from sage.all import GF, QQ, PolynomialRing, dumps, loads
from sage.libs.singular.option import opt, opt_ctx, opt_verb

from sage_pararadical import (
    IncompleteComputation,
    LocallyClosedSet,
    TimeLimitExceeded,
    comprehensive_groebner_system,
    parametric_radical,
    real_solve,
    solution_branches,
)
from sage_pararadical.algebra.kernel import deadlines, groebner
from sage_pararadical.algebra.kernel.flat import flat_ring, graded
from sage_pararadical.algebra.kernel.primes import minimal_primes
from sage_pararadical.running import asking, schedules
from sage_pararadical.running.child import Child, briefly


def quartic(field=32003):
    _, a, b, c, x = rings(field, "a b c", "x")
    return x**4 + a * x**2 + b * x + c


def hard_on_a_hyperplane():
    """Empty where e is not zero, and a discriminant far out of reach where it is."""
    _, a, b, c, d, e, x, y, z = rings(32003, "a b c d e", "x y z")
    return [e, x**3 + a * y * z + b, y**3 + c * x * z + d * x + 1, z**3 + a * x * y + c * y + d * z]


def children():
    return {child.pid for child in psutil.Process().children()}


@pytest.mark.parametrize(
    "job",
    [
        "plain",
        "timeout",
        "frobenius",
        "verify",
        "long call",
        "questions",
        "points",
        "counts",
        "branches",
        "real",
    ],
)
@pytest.mark.slow
def test_interrupts_at_many_offsets(job):
    f, small, hard = quartic(), quartic(3), hard_on_a_hyperplane()
    expected, middling = parametric_radical(f), parametric_radical(quartic(13))
    run = {
        "plain": lambda: parametric_radical(f),
        "timeout": lambda: parametric_radical(f, timeout=60),
        "frobenius": lambda: parametric_radical(small, algorithm="frobenius"),
        "verify": expected.verify,
        "long call": lambda: parametric_radical(hard),
        "questions": lambda: (expected.non_radical_locus() - expected[2].locus()).components(),
        "counts": middling.solution_counts,
        "points": lambda: list(expected[1].locus()),
        "branches": lambda: solution_branches(f),
        "real": lambda: real_solve(QQ["a,b"]["x"]("x^3 + a*x + b")),
    }[job]
    u, v = PolynomialRing(GF(7), "u,v").gens()
    before = children()
    for k in range(1, 31):
        options = opt.save()
        with pytest.raises(AlarmInterrupt):
            try:
                alarm(0.0013 * k * (5 if job == "long call" else 1))
                for _ in range(1000):
                    run()
            finally:
                cancel_alarm()
        assert opt.save() == options and children() == before
        assert u.parent().ideal(u**2, v**3 - u).radical().groebner_basis() == [u, v]
    assert parametric_radical(f).table() == expected.table()


def interrupted(run, moment):
    """Raise at this line of the run, as Ctrl-C does. Return how many lines were reached."""
    events = itertools.count()

    def watch(_, event, __):
        if event == "line" and next(events) == moment:
            raise KeyboardInterrupt
        return watch

    with suppress(KeyboardInterrupt):
        try:
            sys.settrace(watch)
            run()
        finally:
            sys.settrace(None)
    return next(events)


@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")
@pytest.mark.parametrize("job", ["plain", "frobenius", "questions", "points", "printing"])
def test_interrupts_in_the_callers_process(job, monkeypatch):
    """Ctrl-C is not seen coming, as an alarm is, so it meets work that has not forked.

    A real signal would do at random what this does at fixed moments, but for Sage's own jump out of
    Singular, which now and then locks the allocator.
    """
    _, a, b, x = rings(3, "a b", "x")
    f = x**4 + a * x**2 + b
    system = parametric_radical(f)
    run = {
        "plain": lambda: parametric_radical(f),
        "frobenius": lambda: parametric_radical(f, algorithm="frobenius"),
        "questions": lambda: system.non_radical_locus() - system[1].locus(),
        "points": lambda: list(system[0].locus()),
        "printing": system.summary,
    }[job]
    for module in "child", "asking":
        monkeypatch.setattr(f"sage_pararadical.running.{module}.GRACE_SECONDS", 3600)
    monkeypatch.setattr(os, "fork", lambda: pytest.fail("the work has left this process"))
    expected, total = str(run()), interrupted(run, -1)
    moments = {*range(60), *range(0, total, total // 60 + 1), *range(total - 60, total)}
    with opt_ctx(red_tail=False):
        options, stopped = (opt.save(), int(opt_verb)), 0
        for moment in sorted(moments):
            stopped += interrupted(run, moment) == moment + 1
            assert (opt.save(), int(opt_verb)) == options
            deadlines.checkpoint(heavy=True)
    assert stopped > len(moments) / 2 and str(run()) == expected


def test_singulars_prime_decomposition_runs_only_in_a_child():
    u, v, w = flat_ring(QQ, graded(3)).gens()
    decompose = partial(minimal_primes, groebner([u**2 - w, v**2 - w]))
    for call in decompose, partial(briefly, decompose, 60, wary=False):
        with pytest.raises(deadlines.NeedsChild):
            call()
    with Child() as child:
        assert [child.shelter(steps_for, 0) for _ in range(3)][0] == os.getpid()
        assert len(child.shelter(decompose)) == len(asking.asked(decompose)) == 2


@pytest.mark.parametrize("grace", [0, 0.003, 0.25])
def test_a_question_has_one_answer_wherever_it_runs(grace, monkeypatch):
    system, before = parametric_radical(quartic(31)), children()
    expected = str(system.where(degree=2)), list(system[1].locus()), system.summary()
    monkeypatch.setattr(asking, "GRACE_SECONDS", grace)
    assert (str(system.where(degree=2)), list(system[1].locus()), system.summary()) == expected
    points = system[0].locus().points()
    assert next(points) in system[0].locus()
    del points
    assert children() == before


def steps_for(seconds):
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        deadlines.checkpoint()
    return os.getpid()


def before_a_heavy_basis():
    deadlines.checkpoint(heavy=True)
    return os.getpid()


def test_a_long_first_step_moves_to_a_child():
    with Child() as child:
        assert child.shelter(steps_for, 0) == os.getpid()
        assert child.shelter(steps_for, 0.4) != os.getpid()
    with Child() as child:
        assert child.shelter(before_a_heavy_basis) != os.getpid()


def test_a_long_question_moves_to_a_child():
    a, b, c = PolynomialRing(GF(997), "a,b,c").gens()
    surface = LocallyClosedSet(a.parent(), [a**3 + b**3 + c**3 + a * b + c + 1])
    before, during = children(), []

    def interrupt(*_):
        during.append(children() - before)
        raise KeyboardInterrupt

    # An alarm would be seen coming, as Ctrl-C is not.
    timer = threading.Timer(1.5, os.kill, (os.getpid(), signal.SIGUSR1))
    previous = signal.signal(signal.SIGUSR1, interrupt)
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            while True:
                surface.cardinality()
    finally:
        signal.signal(signal.SIGUSR1, previous)
    assert len(during[0]) == 1 and children() == before


@pytest.mark.parametrize("moment", ["fork", "exit"])
def test_an_interrupt_as_the_child_starts_or_stops(moment, monkeypatch):
    """A second thread, such as Jupyter has, takes the signals that the main thread blocks."""
    fork, stop, done = os.fork, Child.stop, threading.Event()

    def interrupted_fork():
        if pid := fork():
            os.kill(os.getpid(), signal.SIGALRM)
            time.sleep(0.1)
        return pid

    def interrupted_stop(self):
        monkeypatch.setattr(Child, "stop", stop)
        raise AlarmInterrupt

    f, before = quartic(), children()
    if moment == "fork":
        monkeypatch.setattr(os, "fork", interrupted_fork)
    else:
        monkeypatch.setattr(Child, "stop", interrupted_stop)
    threading.Thread(target=done.wait).start()
    try:
        with pytest.raises(AlarmInterrupt):
            parametric_radical(f, timeout=60)
    finally:
        done.set()
    assert children() == before


@pytest.mark.skipif(sys.platform != "linux", reason="needs the parent-death signal")
def test_a_killed_parent_leaves_no_child():
    parent = multiprocessing.get_context("fork").Process(
        target=parametric_radical, args=(hard_on_a_hyperplane(),), kwargs={"timeout": 60}
    )
    parent.start()
    while not (found := psutil.Process(parent.pid).children()) or found[0].cpu_times().user < 0.3:
        time.sleep(0.05)
    parent.kill()
    parent.join()
    with suppress(psutil.NoSuchProcess):
        for _ in range(200):
            if found[0].status() == psutil.STATUS_ZOMBIE:
                return
            time.sleep(0.05)
        pytest.fail("the child outlived its parent")


def test_the_users_options_neither_matter_nor_change():
    f = quartic()
    expected, saved = parametric_radical(f).table(), opt.save()
    try:
        opt["deg_bound"], opt["red_tail"], opt["red_sb"] = 2, False, False
        options = opt.save()
        system = parametric_radical(f)
        assert opt.save() == options and system.table() == expected
    finally:
        opt.load(saved)


@pytest.fixture
def pool():
    with ProcessPoolExecutor(2, mp_context=multiprocessing.get_context("fork")) as executor:
        yield executor


@pytest.mark.parametrize("parallel", [False, True])
def test_a_time_limit_stops_one_long_call(parallel, pool):
    F, before = hard_on_a_hyperplane(), children()
    e = F[0].base_ring().gens()[-1]
    with pytest.raises(TimeLimitExceeded) as stop:
        parametric_radical(F, timeout=2, executor=pool if parallel else None)
    for error in stop.value, loads(dumps(stop.value)):
        assert [tuple(segment) for segment in error.segments] == [([], [e], [1])]
        assert [locus.equations() for locus in error.open_loci] == [[e]]
        assert list(error.system) == list(error.segments)
        assert list(error.system.remainder()) == list(error.open_loci)
    assert parallel or children() == before


@pytest.mark.parametrize("field", [32003, 256, QQ], ids=str)
def test_time_limits_and_pools_do_not_change_the_answer(field, pool):
    f = quartic(field)
    for solve in parametric_radical, comprehensive_groebner_system:
        F = [f, f.derivative(f.parent().gen())] if solve is comprehensive_groebner_system else f
        expected = solve(F).table()
        for keywords in {"timeout": 60}, {"executor": pool}, {"executor": pool, "timeout": 60}:
            assert solve(F, **keywords).table() == expected


@pytest.mark.parametrize("field", [32003, 49, QQ], ids=str)
def test_cells_come_back_whole_from_a_pool(field, pool):
    _, F = finite_family(field, (2, 2), 2)
    serial, parallel = (parametric_radical(F, algorithm="trace", executor=e) for e in (None, pool))
    assert serial.table() == parallel.table() and parallel.verify(limit=0, samples=1)


def test_refusals_pass_through_a_worker(pool):
    _, a, x, y = rings(7, "a", "x y", "lex")
    for keywords in {"timeout": 60}, {"executor": pool}:
        with pytest.raises(OverflowError, match="degree 32768"):
            parametric_radical([x - y**200, x**200 - a * y], **keywords)


@pytest.mark.parametrize("q", [2**255 - 19, 2**128])
def test_cryptographic_fields_in_a_pool(q, pool):
    _, a, b, x, y = rings(q, "a b", "x y")
    F = [x**2 + a * x + b, y**3 - a * x]
    assert parametric_radical(F, executor=pool).table() == parametric_radical(F).table()


class Faulty(Executor):
    """Passes the first tasks to a pool, and then ones that raise or kill their worker."""

    def __init__(self, pool, good, fault):
        self.pool, self.good, self.fault = pool, good, fault

    def submit(self, *task):
        self.good -= 1
        return self.pool.submit(*(task if self.good >= 0 else self.fault))


@pytest.mark.parametrize("fault", [(os._exit, 1), (int, "not a number")], ids=["death", "error"])
def test_a_failure_keeps_the_finished_segments_and_the_rest_can_be_run(fault, pool):
    f = quartic(5)
    with pytest.raises(IncompleteComputation) as stop:
        parametric_radical(f, executor=Faulty(pool, 2, fault))
    done, open_loci = stop.value.segments, stop.value.open_loci
    assert done and open_loci
    segments = [*done, *(s for locus in open_loci for s in parametric_radical(f, on=locus))]
    whole, part = parametric_radical(f), stop.value.system
    for point in all_points(f.parent()):
        [segment] = [s for s in segments if point in s.locus()]
        assert segment.degree() == whole.segment_at(point).degree()
        assert (point in part.domain()) == (segment in done) != (point in part.remainder())
        assert part.specialize(point) == whole.specialize(point)


class Disguised(Executor):
    def submit(self, *task) -> Future:
        with ThreadPoolExecutor(1) as threads:
            return threads.submit(*task)


@pytest.mark.parametrize("executor", [ThreadPoolExecutor, Disguised])
def test_threads_are_refused(executor):
    with pytest.raises(ValueError, match="not thread-safe.*ProcessPoolExecutor"):
        parametric_radical(quartic(), executor=executor())


def assert_an_interrupt_frees(executor):
    """The one worker can finish the second job only if it has dropped the first."""
    expected = parametric_radical(quartic()).table()
    for _ in range(2):
        assert parametric_radical(quartic(), executor=executor, timeout=60).table() == expected
        with pytest.raises(AlarmInterrupt):
            try:
                alarm(0.7)
                parametric_radical(hard_on_a_hyperplane(), executor=executor)
            finally:
                cancel_alarm()
    assert parametric_radical(quartic(), executor=executor, timeout=60).table() == expected


def test_an_interrupt_frees_the_workers_of_a_pool():
    with ProcessPoolExecutor(1, mp_context=multiprocessing.get_context("fork")) as executor:
        assert_an_interrupt_frees(executor)


@pytest.mark.slow
def test_a_dask_cluster(monkeypatch):
    distributed = pytest.importorskip("distributed")
    cluster = distributed.LocalCluster(
        n_workers=1, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    )
    with cluster, distributed.Client(cluster) as client:
        for f in quartic(9), quartic(QQ):
            system = parametric_radical(f, executor=client.get_executor())
            assert system.table() == parametric_radical(f).table()
        # As on another machine, the workers cannot see the caller's file.
        monkeypatch.setattr(schedules, "lease", lambda: nullcontext("no such file"))
        assert_an_interrupt_frees(client.get_executor())


def test_a_time_limit_on_verify():
    system, before = parametric_radical(quartic()), children()
    with pytest.raises(TimeLimitExceeded, match="no verdict"):
        system.verify(limit=10**15, timeout=0.2)
    assert children() == before
    assert system.verify(timeout=60)


def test_progress(capsys):
    parametric_radical(quartic(), progress=True)
    assert "cases done, 0 waiting" in capsys.readouterr().err


def test_optional_packages_are_imported_only_on_demand():
    code = (
        "import sys, sage_pararadical as p; from sage.all import GF; "
        "p.parametric_radical(GF(5)['a']['x']('x^2 - a')); "
        "assert not {'tqdm', 'distributed'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


def test_importing_without_sage_names_the_extra():
    result = subprocess.run(
        [sys.executable, "-S", "-c", "import sage_pararadical"], capture_output=True, text=True
    )
    assert "sage-pararadical[passagemath]" in result.stderr.splitlines()[-1]


@pytest.mark.slow
def test_memory_stays_flat():
    _, a, b, x = rings(32003, "a b", "x")

    def resident(calls):
        for k in calls:
            parametric_radical(x**2 + (a + k) * x + b**2)
        gc.collect()
        return psutil.Process().memory_info().rss

    warm = resident(range(300))
    assert resident(range(300, 1300)) - warm < 3 * 2**20
