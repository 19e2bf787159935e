base: r13-candidate
