# A suite for testing a sorter: a ladder of sizes of DFAs, NFAs, tries and true negatives.
# Every source reaches every state, and the states are shuffled. See docs/sorters.md.
seed = 1
labels = ACGT
connected = true
shuffle-states = true
n = 10..1M x10

[dfa]
m = 1.1n, 2n, 3n

[nfa]
model = nfa
m = 1.5n, 3n

[trie]
model = trie

[negative]
m = 2n
crossings = 1

[very negative]
n = 100..1M x10
m = 3n
crossings = 20
