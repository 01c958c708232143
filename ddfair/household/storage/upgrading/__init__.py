"""The Python steps of migration 4, which convert what formats 1 to 3 stored. No other code knows those formats.

They work on plain rows and JSON. A step must give the same result for ever, so it uses none of the records or views.
"""
