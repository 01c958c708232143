"""What the cells of the answers mean: items, ranks, scores, words or nothing."""
