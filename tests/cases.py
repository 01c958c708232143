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
