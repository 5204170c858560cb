seed = 1
n = 12
sigma = 3
patterns = 5
pattern-length = 4
hits = 0.8

[runs]
m = 20
label-weights = 3,2,1
runs = 6

[bounded]
model = nfa
m = 24
max-fan-out = 2

[skewed]
model = trie
label-weights = zipf:1
patterns = 0
