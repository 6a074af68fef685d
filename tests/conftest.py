import os

os.environ["MPLBACKEND"] = "agg"


def pytest_addoption(parser):
    parser.addoption("--record-figures", action="store_true", help="rewrite the figures' data")
