"""A stored division with private links and sealed rankings. Every function checks access for itself."""
