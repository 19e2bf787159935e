# The weight of each ruling that a requirement rests on. docs/rulings.md gives their reasons.
binding: [C1, C2, G1, G2, G3, G4, G6, G7, G9, G12, F1, F2, F3, F4, F6, A1, A3, A4, A6, A7, T1, T2, T3, T4,
          R1a, R3, R4, R5b, R6, R8, R11a, R11b, R13a, R14, R15a, R19, R26, R31, R32, R35a, R40, R43a, R46, R49, R51, R53a, R59]
advisory: [C3, C4, G8, A2, A5, A8, A9, R1b, R2, R5c, R9b, R13b, R15b, R16b, R17, R23b, R24a, R27, R29, R38b, R39, R48, R52, R54b]
open: [R16a, R47]

