seed = 1
n = 12
sigma = 3
labels = ACG

[plain]
m = 20
replicates = 2

[negative]
m = 24
connected = true
crossings = 1
shuffle-states = true

[nfa]
model = nfa
m = 24
repeats = 3
reachable = true
final-fraction = 0.5

[unused]
m = 11
allow-unused-labels = true
