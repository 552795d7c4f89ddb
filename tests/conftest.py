import os
from collections import Counter

import pytest

from etmm.cli.main import main
from tests.needs import PROVIDERS

# Tests run on every core already, and spinning BLAS threads would starve them.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def pytest_sessionfinish(session):
    """In CI every test has what it needs, so a skip there is a failure."""
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if os.environ.get("ETMM_FORBID_SKIPS") and reporter and reporter.stats.get("skipped"):
        session.exitstatus = pytest.ExitCode.TESTS_FAILED


def pytest_unconfigure(config):
    """End with what was skipped, and how to run it."""
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    skipped = reporter.stats.get("skipped", []) if reporter else []
    reasons = Counter(report.longrepr[2].removeprefix("Skipped: ") for report in skipped)
    for reason, tests in reasons.items():
        reporter.write_line(f"Skipped {tests} that need {reason}.")
    steps = [step for need, step in PROVIDERS.items() if need in reasons]
    if steps:
        reporter.write_line(f"To run them: {' && '.join([*steps, './run test'])}")


@pytest.fixture
def cli(capsys):
    def call(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return call
