# The weight of each ruling that a requirement rests on. docs/rulings.md gives their reasons.
binding: [C1, C2, G1, G2, G3, G4, G6, G7, G9, G12, F1, F2, F3, F4, F6, A1, A3, A4, A6, A7, T1, T2, T3, T4]
advisory: [C3, C4, G8, A2, A5, A8, A9]
