# A suite for benchmarking an index: DFAs, NFAs and tries over ACGT in Wheeler order, each with
# patterns and their true answers. See docs/indexes.md.
seed = 1
labels = ACGT
n = 1k..1M x10
patterns = 10k
pattern-length = 16
hits = 0.9

[dfa]
m = 1.5n, 3n

[nfa]
model = nfa
m = 3n

[trie]
model = trie
