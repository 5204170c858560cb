# A suite for indexes that exploit repetition: the de Bruijn automata of simulated pangenomes,
# from nearly identical strains to distant ones, with patterns and LCP arrays. See docs/indexes.md.
seed = 1
model = pangenome
genome-length = 20k
mutation-rate = 0.0005, 0.002, 0.01, 0.04
patterns = 2k
pattern-length = 40
hits = 0.8
lcp = true

[few strains]
genomes = 5
kmer = 31

[many strains]
genomes = 50
kmer = 31

[a k-mer set of both strands]
genomes = 5
kmer-set = 31
both-strands = true
