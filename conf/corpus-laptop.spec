# A corpus that takes seconds on a laptop. The format is in docs/corpora.md.
seed = 1

[tiny]
n = 10, 100
m = n-1, 2n
sigma = 2, 4
replicates = 25

[dna]
n = 1k..1M x10
m = n-1, 1.5n, 3n
sigma = 4
replicates = 3

[ascii]
n = 10k..1M x10
m = n-1..64n-1 x4
sigma = 128
