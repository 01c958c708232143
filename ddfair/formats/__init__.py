"""Rankings in, from any shape that people save or type them in. Rankings and results out."""
