import sys

import nasch_tool

sys.exit(nasch_tool.main())
