# Simulated strains with reads, and the true maximal matches of those. See docs/reads.md.
seed = 1
model = pangenome
genomes = 10
genome-length = 100k
diversity = 0.005
both-strands = true
same-seed = true

patterns = 10k
reads = true
pattern-length = 150
error-rate = 0, 0.01, 0.05
maximal = 19

# A path of the trie is a stretch of a genome, so these are the answers of a text index.
[text]
trie = true

[de bruijn]
kmer = 31
