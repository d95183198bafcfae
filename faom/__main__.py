"""`python -m faom` is the `faom` command."""

from faom.cli import main

raise SystemExit(main())
