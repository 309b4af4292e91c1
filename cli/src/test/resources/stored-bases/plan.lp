Maximize
 obj: 3 x + 2 y + 4 z + w
Subject To
 le: x + y + z <= 10
 ge: x - y >= -2
 ge2: - x - 3 z >= -12
 eq: x + v = 7
 slack: x + y <= 100
Bounds
 w <= 3
End
