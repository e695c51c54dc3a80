~V
WRAP. YES :
~W
NULL. -9 :
~C
DEPT.M :
GR.API :
RES..OHM :
~A
1
5 -9
2
6 3
3
4 2
