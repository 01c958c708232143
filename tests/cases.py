"""Cases that many tests share."""

from ddfair import Instance

# Its division is NecPR and NDDEF, with nothing left to the draw.
HEIRLOOMS = Instance(
    {
        "Ana": ["Piano", "Clock", "Quilt", "Café table", "Rug", "Books"],
        "Ben": ["Clock", "Books", "Piano", "Rug", "Quilt", "Café table"],
        "Zoë": ["Quilt", "Piano", "Café table", "Books", "Clock", "Rug"],
    }
)

# The case in the samples of format 2.
SORTED = Instance(
    {"Ana": ["Piano", ["Clock", "Vase"], "Rug"], "Ben": ["Rug", "Piano"]},
    declined={"Ana": ["Mop"], "Ben": ["Mop", "Clock"]},
    piles={"Ana": (1, 2)},
    points={"Ben": {"Rug": 70.5, "Piano": "100/3"}},
)
