~Version
DLM. COMMA :
~Core_Definition
TOP.M :
POR.% :
~Core_Data[1] | Core_Definition
1,5
2,6
~Log_Definition
T.S :
P.PA :
~Log_Data
0,1
1,3
