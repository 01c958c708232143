"""What headings and cells are like. These only describe, and the other folders decide."""
