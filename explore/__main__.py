"""``python -m explore``, for where the ``explore`` script is not on the path."""

from explore.cli import main

if __name__ == "__main__":
    main()
