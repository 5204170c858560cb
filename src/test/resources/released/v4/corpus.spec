seed = 1
n = 12
labels = ACG
patterns = 5
pattern-length = 2, 4
from-source = true

[deep]
m = 14
label-weights = 3,2,1
dead-ends = 2
connected = true

[small]
model = trie
minimize = true
