seed = 1
labels = ACG
n = 12

[finals]
m = 20
final-fraction = 0.5

[negative]
m = 30
connected = true
crossings = 1
shuffle-states = true
