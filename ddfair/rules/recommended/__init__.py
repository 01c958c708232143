"""The recommended division: its aims, the two ways to pursue them, and the draw."""
