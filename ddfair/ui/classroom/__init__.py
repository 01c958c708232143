"""The Classroom page: the paper's examples."""
