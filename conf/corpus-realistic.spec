# A suite that tests an index's answers, and not only its speed. Short patterns end at many states,
# and long ones at one or none. The sizes suit an index that needs 20 kB a state while it is built.
# See docs/indexes.md.
seed = 1
labels = ACGT
n = 1k, 10k, 50k
patterns = 2k
lcp = true

[uniform, short]
m = 2n
pattern-length = 2, 4

[like a de Bruijn graph, short]
m = 1.05n
label-weights = 3,2,2,3
dead-ends = 0.001n
connected = true
pattern-length = 2, 4, 6

[like a de Bruijn graph, long]
m = 1.05n
label-weights = 3,2,2,3
dead-ends = 0.001n
connected = true
pattern-length = 12, 100
hits = 0.8

[like a de Bruijn graph, from the source]
m = 1.05n
label-weights = 3,2,2,3
dead-ends = 0.001n
connected = true
final-fraction = 0.5
pattern-length = 30
from-source = true
hits = 0.8

[like a trie of reads]
model = trie
dead-ends = 0.01n
pattern-length = 3, 6, 40

[nfa]
model = nfa
m = 3n
lcp = false
pattern-length = 2, 5
