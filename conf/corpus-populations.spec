# A suite for indexes that exploit repetition: the de Bruijn automata of simulated populations, from
# nearly identical strains to distant ones, with patterns and LCP arrays. Each entry is a paired
# series, and --format fasta gives its genomes. See docs/pangenomes.md.
seed = 1
model = pangenome
genome-length = 20k
block-length = 1000
same-seed = true
patterns = 2k
pattern-length = 40
hits = 0.8
lcp = true

[diversity]
genomes = 20
diversity = 0.0005, 0.002, 0.01, 0.04
kmer = 31

[growth]
genomes = 5, 20, 80, 320
diversity = 0.002
accessory = 0.05
mutation-rate = 0.0001
kmer = 31

[k-mer sets of both strands]
genomes = 20
diversity = 0.01
duplicated = 0.1
kmer-set = 21, 31, 47, 63
both-strands = true
