"""One person's page: their PIN, their list, and after the close their own result."""
