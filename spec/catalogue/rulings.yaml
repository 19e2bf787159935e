# The weight of each ruling that a requirement rests on. The pages docs/rulings*.md give their reasons.
binding: [C1, C2, G1, G2, G3, G4, G6, G7, G9, G12, F1, F2, F3, F4, F6, A1, A3, A4, A6, A7, T1, T2, T3, T4,
          R1a, R3, R4, R5b, R6, R8, R11a, R11b, R13a, R14, R15a, R19, R26, R31, R32, R35a, R40, R43a, R46, R49, R51, R53a, R59,
          S3, S8, S9, S11, S12, S14a, S15, S17a, S18, S20a, S21a, S22a, S26, S28a, S30, S31a, S32, S36, S39a, S44, S45, S48, S50, S51a, S55a, S57, S59,
          S64, S66, S70, S72a, S73]
advisory: [C3, C4, G8, A2, A5, A9, R1b, R2, R5c, R9b, R13b, R15b, R16b, R17, R23b, R24a, R27, R29, R38b, R39, R48, R52, R54b, R63,
           S1, S6, S17b, S19, S20b, S21b, S22b, S28b, S31b, S33, S38, S39b, S40, S42, S43, S46, S47, S49b, S51b, S53, S54, S55b, S58, S60, S69, S71, S72b, S80]
open: [A8, R16a, R47, S14b, S49c]

