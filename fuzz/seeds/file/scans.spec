#S 1 ascan
#N 3
#L Two Theta  Epoch  Det
@A 1 2\
3 4
0.1 5 7
0.2 6 9
#S 2 mesh
#L h k
1 2
