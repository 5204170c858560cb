seed = 1

[fitted]
like = strains.fa.gz
model = pangenome
kmer = 15
n = 300
