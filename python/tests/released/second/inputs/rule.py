"""Steps to another robot, and lights up. A saved census has this file's fingerprint."""

import json
import sys

for line in sys.stdin:
    seen = json.loads(line)
    x, y = max(seen["robots"], key=any)
    move = [(x > 0) - (x < 0), 0] if x else [0, (y > 0) - (y < 0)]
    print(json.dumps({"move": move} | ({"light": 1} if "light" in seen else {})), flush=True)
