# The experiment grid of Becker et al., "Random Wheeler Automata" (CPM 2024):
# 56 automata with 32 billion edges.
seed = 1

[paper]
n = 1M..64M x2
m = n-1..128n-1 x2
sigma = 128
