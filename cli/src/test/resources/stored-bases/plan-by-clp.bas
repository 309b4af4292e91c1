NAME          BLANK      VALUES
 XU x              le     7.          
 XL y              ge2     1.3333333333
 XL z              eq     1.6666666667
 UL w      _dummy_     3.          
ENDATA
