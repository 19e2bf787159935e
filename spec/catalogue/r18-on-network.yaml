base: r13-taken
