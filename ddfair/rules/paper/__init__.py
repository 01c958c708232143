"""The paper's algorithms and conditions of existence."""
