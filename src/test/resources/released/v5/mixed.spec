seed = 1
n = 40
m = 100
sigma = 3
patterns = 20
pattern-length = 2

[anywhere]
shuffle-states = true

[from the source]
connected = true
from-source = true
final-fraction = 0.5
