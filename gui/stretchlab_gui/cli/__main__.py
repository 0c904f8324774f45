"""`python -m stretchlab_gui.cli`, for where the `stretchlab` script is not on the path."""

import sys

from stretchlab_gui.cli import main

sys.exit(main())
