"""Where the `etmm` command starts."""


def start() -> int:
    """The commands are imported here, so that Ctrl-C ends them quietly even while they load."""
    try:
        from etmm.cli.main import main

        return main()
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    raise SystemExit(start())
