NAME
* Rows 5 Cols 5
 XU x         le
 XL y         ge2
 XL z         eq
 UL w         _dummy_
ENDATA
