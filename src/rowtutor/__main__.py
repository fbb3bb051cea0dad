"""Where the process starts, as `rowtutor` or as `python -m rowtutor`."""

import gc

ALLOCATIONS_BETWEEN_COLLECTIONS = 100_000  # more than a small lesson makes, imports included


def start() -> None:
    # Looking for garbage among freshly imported modules would be a tenth of a short run.
    gc.set_threshold(ALLOCATIONS_BETWEEN_COLLECTIONS)
    from rowtutor.cli.main import main

    try:
        main(prog_name="rowtutor")
    finally:
        gc.freeze()


if __name__ == "__main__":
    start()
