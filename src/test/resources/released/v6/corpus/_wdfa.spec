seed = 1
patterns = 4
pattern-length = 12
maximal = 3

[reads]
model = pangenome
genomes = 3
genome-length = 40
diversity = 0.05
kmer = 4, 6
both-strands = true
same-seed = true
reads = true
error-rate = 0.1

[walks]
n = 12
m = 24
labels = ACG
connected = true
from-source = true
pattern-length = 3
final-fraction = 0.5
