seed = 1

[small]
n = 12
m = 20, 21
sigma = 3

[large]
n = 34M
m = n
sigma = 1
