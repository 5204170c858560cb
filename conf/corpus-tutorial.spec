seed = 1
sigma = 4

[sparse]
n = 1k, 100k
m = 1.5n
replicates = 2

[dense]
n = 1k, 100k
m = 3n
