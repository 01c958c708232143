"""The pages, under their addresses, each with its title and icon."""

PAGES = {
    "divide": ("Divide", "balance"),
    "family": ("Family", "diversity_3"),
    "check": ("Check a division", "fact_check"),
    "walks": ("Walks", "show_chart"),
    "explore": ("Explore", "explore"),
    "classroom": ("Classroom", "school"),
    "simulations": ("Simulations", "science"),
    "host": ("This server", "dns"),
}
# These are in no menu.
UNLISTED = ("host",)
