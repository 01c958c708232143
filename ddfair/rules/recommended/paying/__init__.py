"""Keep each person's payment within what they can pay, where people pay for what they take beyond their share.

A limit on paying acts as further "No thanks". So it is no claim on the things that have no price.

- `dividing`: the way in. It divides, adds the declines that are needed, and divides again.
- `purses`: the prices and the limits, and who is over theirs.
- `cutting`: which things a person goes without.
- `repair`: mends a division from which things were taken, where there is no time to divide again.
"""
